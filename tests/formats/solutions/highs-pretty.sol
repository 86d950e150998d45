Columns
    Index Status        Lower        Upper       Primal         Dual  Name
        0     LB            0          inf            0          1.5  x4
        1     BS            0          inf          0.5            0  x2
        2     BS            0          inf          0.5            0  x1
        3     BS            0          inf          0.5            0  x3
        4     BS            0          inf          0.5            0  x5
        5     BS            0          inf          0.5            0  x6
        6     BS            0          inf           -0            0  x7
Rows
    Index Status        Lower        Upper       Primal         Dual  Name
        0     BS            1          inf          1.5           -0  r1
        1     LB            1          inf            1          0.5  r2
        2     LB            1          inf            1          0.5  r3
        3     LB            1          inf            1          0.5  r4
        4     LB            1          inf            1           -0  r5
        5     LB            1          inf            1          0.5  r6
        6     LB            1          inf            1          0.5  a_very_long_row_name

Model status: Optimal

Objective value: 2.5
