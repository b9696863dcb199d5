! [Reference] stays by single-ended port
[Version] 2.0
# GHz S RI R 50
[Number of Ports] 4
[Number of Frequencies] 2
[Reference] 50 50 25 25
[Matrix Format] Lower
[Mixed-Mode Order] D3,4 C1,2 D1,2 C3,4
[Network Data]
1 0.11 0.01
0.21 0.01 0.22 0.01
0.31 0.01 0.32 0.01 0.33 0.01
0.41 0.01 0.42 0.01 0.43 0.01 0.44 0.01
2 0.11 0.02
0.21 0.02 0.22 0.02
0.31 0.02 0.32 0.02 0.33 0.02
0.41 0.02 0.42 0.02 0.43 0.02 0.44 0.02
[End]
