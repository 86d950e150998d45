Optimal - objective value 2.50000000
      0 r1                                 1                       0
      1 r2                                 1                     0.5
      2 r3                                 1                     0.5
      3 r4                                 1                     0.5
      4 r5                               1.5                       0
      5 r6                                 1                     0.5
      6 a_very_long_row_name               1                     0.5
      0 x4                                 0                     1.5
      1 x2                               0.5                       0
      2 x1                                 0                       0
      3 x3                               0.5                       0
      4 x5                               0.5                       0
      5 x6                               0.5                       0
      6 x7                               0.5                       0
