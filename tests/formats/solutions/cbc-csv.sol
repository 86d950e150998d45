name,solution
x4,0
x2,0.5
x1,0
x3,0.5
x5,0.5
x6,0.5
x7,0.5
