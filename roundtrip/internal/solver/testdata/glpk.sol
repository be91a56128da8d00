c Problem:    test
c
s bas 3 3 f f 9
i 1 l 4 3
i 2 u 3 -1
i 3 b 5 0
j 1 b 3 0
j 2 b 1 0
j 3 l 0 4
e o f
