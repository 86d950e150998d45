Model status
Optimal

# Primal solution values
Feasible
Objective 2.5
# Columns -5 sparse
x2 0.5 1
x1 0.5 2
x3 0.5 3
x5 0.5 4
x6 0.5 5
