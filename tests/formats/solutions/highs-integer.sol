Columns
    Index Status        Lower        Upper       Primal         Dual  Type        Name
        0                   0            1           -0               Integer     x4
        1                   0            1           -0               Integer     x2
        2                   0            1           -0               Integer     x1
        3                   0            1            1               Integer     x3
        4                   0            1           -0               Integer     x5
        5                   0            1            1               Integer     x6
        6                   0            1            1               Integer     x7
Rows
    Index Status        Lower        Upper       Primal         Dual  Name
        0                   1          inf            1               r1
        1                   1          inf            1               r2
        2                   1          inf            1               r3
        3                   1          inf            1               r4
        4                   1          inf            2               r5
        5                   1          inf            2               r6
        6                   1          inf            1               a_very_long_row_name

Model status: Optimal

Objective value: 3
Objective bound: 3
MIP rel gap: 0%
