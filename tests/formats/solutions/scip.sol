objective value:                                  2.5
x2                                                0.5 	(obj:1)
x3                                                0.5 	(obj:1)
x5                                                0.5 	(obj:1)
x6                                                0.5 	(obj:1)
x7                                                0.5 	(obj:1)
