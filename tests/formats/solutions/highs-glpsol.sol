Problem:    m
Rows:       8
Columns:    7
Non-zeros:  28
Status:     OPTIMAL
Objective:  obj = 2.5 (MINimum)

   No.   Row name   St   Activity     Lower bound   Upper bound    Marginal
------ ------------ -- ------------- ------------- ------------- -------------
     1 r1           B            1.5             1               
     2 r2           NL             1             1                         0.5 
     3 r3           NL             1             1                         0.5 
     4 r4           NL             1             1                         0.5 
     5 r5           NL             1             1                       < eps
     6 r6           NL             1             1                         0.5 
     7 a_very_long_row_name
                    NL             1             1                         0.5 
     8 obj          B            2.5                             

   No. Column name  St   Activity     Lower bound   Upper bound    Marginal
------ ------------ -- ------------- ------------- ------------- -------------
     1 x4           NL             0             0                         1.5 
     2 x2           B            0.5             0               
     3 x1           B            0.5             0               
     4 x3           B            0.5             0               
     5 x5           B            0.5             0               
     6 x6           B            0.5             0               
     7 x7           B              0             0               

Karush-Kuhn-Tucker optimality conditions:

KKT.PE: max.abs.err = 0.00e+00 on row 0
        max.rel.err = 0.00e+00 on row 0
        High quality

KKT.PB: max.abs.err = 0.00e+00 on row 0
        max.rel.err = 0.00e+00 on row 0
        High quality

KKT.DE: max.abs.err = 0.00e+00 on column 0
        max.rel.err = 0.00e+00 on column 0
        High quality

KKT.DB: max.abs.err = 0.00e+00 on row 0
        max.rel.err = 0.00e+00 on row 0
        High quality

End of output
