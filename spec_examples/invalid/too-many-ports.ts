! More ports than this reader takes by default
[Version] 2.1
# GHz Y RI R 50
[Number of Ports] 1000000
[Number of Frequencies] 1
[Matrix Format] Upper
[Number of Sparse Labels] 2
[Sparse Matrix Mapping]
self: (1,1)
mutual: (1,3) (2,3)
[Network Data]
1 0.02 0 -0.01 0.005
[End]
