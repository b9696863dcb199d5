! Draft 12, example YY: a mapping of the lower half
[Version] 2.1
# GHz S MA R 50
[Number of Ports] 4
[Number of Frequencies] 1
[Reference] 50 75 0.01 0.01
[Matrix Format] Lower
[Number of Sparse Labels] 4
[Sparse Matrix Mapping]
a: (1,1) (2,2) (3,3) (4,4)
b: (3,1) (4,2)
c: (2,1) (3,2) (4,3)
d: (4,1)
[Network Data]
5.000 0.60 161.24 0.40 -42.20 0.42 -66.58 0.38 -20.03
[End]
