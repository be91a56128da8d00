Model status
Optimal

# Primal solution values
Feasible
Objective 9
# Columns 3
x 3
y 1
z 0
# Rows 3
need 4
most 3
idle 5

# Dual solution values
Feasible
# Columns 3
x 0
y 0
z 4
# Rows 3
need 3
most -1
idle 0

# Basis
HiGHS v1
Valid
# Columns 3
1 1 0
# Rows 3
0 2 1
