! Draft 12, example ZZ: indices count modes, not ports
[Version] 2.1
# GHz S MA R 50
[Number of Ports] 8
[Number of Frequencies] 1
[Mixed-Mode Order] D1,2 D3,4 D5,6 D7,8 C1,2 C3,4 C5,6 C7,8
[Matrix Format] Lower
[Number of Sparse Labels] 6
[Sparse Matrix Mapping]
Rdd: (1,1) (2,2) (3,3) (4,4)
Tdd: (3,1) (4,2)
Rcc: (5,5) (6,6) (7,7) (8,8)
Tcc: (7,5) (8,6)
NEXTcc: (6,5) (8,7)
FEXTcc: (7,6) (8,5)
[Network Data]
5.000 0.1 -75 0.9 -46 0.2 116 0.8 -63 0.1 14 0.3 82
[End]
