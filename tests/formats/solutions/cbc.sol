Optimal - objective value 2.50000000
      0 x4                                 0                     1.5
      1 x2                               0.5                       0
      2 x1                                 0                       0
      3 x3                               0.5                       0
      4 x5                               0.5                       0
      5 x6                               0.5                       0
      6 x7                               0.5                       0
