! Unmapped elements are zero, not 0 dB, and pairs are always (row,column)
[Version] 2.1
# GHz S DB R 50
[Number of Ports] 2
[Number of Frequencies] 1
[Two-Port Data Order] 21_12
[Matrix Format] Full
[Number of Sparse Labels] 1
[Sparse Matrix Mapping]
gain: (2,1)
[Network Data]
1 20 0
[End]
