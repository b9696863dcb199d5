! An index-pair has a space inside
[Version] 2.1
# GHz S MA R 50
[Number of Ports] 4
[Number of Frequencies] 1
[Reference] 50 75 0.01 0.01
[Matrix Format] Full
[Number of Sparse Labels] 3
[Sparse Matrix Mapping]
1: (1,1) (2,2) (1,3) (3,3) (4,4) 2: (3, 1) 3: (4,1) (2,1) (1,4) (4,3)
[Network Data]
5.000 0.60 161.24 0.40 -42.20 0.42 -66.58
[End]
