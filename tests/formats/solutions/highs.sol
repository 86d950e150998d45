Model status
Optimal

# Primal solution values
Feasible
Objective 2.5
# Columns 7
x4 0
x2 0.5
x1 0.5
x3 0.5
x5 0.5
x6 0.5
x7 0
# Rows 7
r1 1.5
r2 1
r3 1
r4 1
r5 1
r6 1
a_very_long_row_name 1

# Dual solution values
Feasible
# Columns 7
x4 1.5
x2 0
x1 0
x3 0
x5 0
x6 0
x7 0
# Rows 7
r1 0
r2 0.5
r3 0.5
r4 0.5
r5 0
r6 0.5
a_very_long_row_name 0.5

# Basis
HiGHS_basis_file v2
Valid
# Columns 7
x4 0
x2 1
x1 1
x3 1
x5 1
x6 1
x7 1
# Rows 7
r1 1
r2 0
r3 0
r4 0
r5 0
r6 0
a_very_long_row_name 0
