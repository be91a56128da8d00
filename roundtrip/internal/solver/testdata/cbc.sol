Optimal - objective value 9.00000000
      0 need                4                       3
      1 most                3                      -1
      2 idle                5                       0
      0 x                   3                       0
      1 y                   1                       0
      2 z                   0                       4
