=obj= 9
x 3
y 1
