solution status: optimal solution found
objective value:                  9
y                   1 	(obj:3)
x                   3 	(obj:2)
