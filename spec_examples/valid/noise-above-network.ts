! The noise ends above the network data
[Version] 2.0
# GHz S RI R 50
[Number of Ports] 2
[Number of Frequencies] 2
[Two-Port Data Order] 21_12
[Number of Noise Frequencies] 2
[Network Data]
1 0.11 0.01 2.1 -0.5 0.12 0.02 0.22 0.04
2 0.31 0.05 1.9 -0.7 0.32 0.06 0.42 0.08
[Noise Data]
1.5 0.7 0.5 90 20
4 0.9 0.4 180 15
[End]
