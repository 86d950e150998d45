# Solution for model obj
# Objective value = 2.5
x4 0
x2 0.5
x1 0.5
x3 0.5
x5 0.5
x6 0.5
x7 0
