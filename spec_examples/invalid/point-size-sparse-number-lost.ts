! The second point lacks a number
[Version] 2.1
# GHz S RI R 50
[Number of Ports] 3
[Number of Frequencies] 2
[Number of Sparse Labels] 2
[Sparse Matrix Mapping]
a: (1,1) (3,3)
b: (2,1)
[Network Data]
1 0.101 -0.201 0.102 -0.202
2 0.201 -0.301 0.202
[End]
