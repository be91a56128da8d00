Model status
Optimal

# Primal solution values
Feasible
Objective 9
# Columns -2
x 3 0
y 1 1
