! Descriptors may be in any case
[Version] 2.0
# GHz S RI R 50
[Number of Ports] 3
[Number of Frequencies] 2
[Mixed-Mode Order] s3 c2,1 d2,1
[Network Data]
1 0.11 0.01 0.12 0.01 0.13 0.01
0.21 0.01 0.22 0.01 0.23 0.01
0.31 0.01 0.32 0.01 0.33 0.01
2 0.11 0.02 0.12 0.02 0.13 0.02
0.21 0.02 0.22 0.02 0.23 0.02
0.31 0.02 0.32 0.02 0.33 0.02
[End]
