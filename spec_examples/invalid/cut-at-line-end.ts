! The last point lacks its last row
[Version] 2.0
# GHz S RI R 50
[Number of Ports] 3
[Number of Frequencies] 2
[Network Data]
1 0.11 0 0.12 0 0.13 0
0.21 0 0.22 0 0.23 0
0.31 0 0.32 0 0.33 0
2 0.11 0 0.12 0 0.13 0
0.21 0 0.22 0 0.23 0
[End]
