# Solution for model test
# Objective value = 9.0000000000000000e+00
x 3
y 1
z 0
