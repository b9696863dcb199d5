! There are fewer noise lines than declared
[Version] 2.0
# GHz S RI R 50
[Number of Ports] 2
[Two-Port Data Order] 21_12
[Number of Frequencies] 1
[Number of Noise Frequencies] 3
[Network Data]
5 0.11 0 0.21 0 0.12 0 0.22 0
[Noise Data]
1 0.7 0.5 90 20
2 0.8 0.4 80 20
[End]
