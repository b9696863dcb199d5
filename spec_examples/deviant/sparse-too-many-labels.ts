! Five labels for four elements; four of them are empty too
[Version] 2.1
# GHz S DB R 50
[Number of Ports] 2
[Number of Frequencies] 1
[Two-Port Data Order] 21_12
[Matrix Format] Full
[Number of Sparse Labels] 5
[Sparse Matrix Mapping]
gain: (2,1) b: c: d: e:
[Network Data]
1 20 0 1 0 2 0 3 0 4 0
[End]
