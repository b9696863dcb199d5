! A descriptor names port 3 of 2
[Version] 2.0
# GHz S RI R 50
[Number of Ports] 2
[Two-Port Data Order] 21_12
[Number of Frequencies] 1
[Mixed-Mode Order] D1,3 C1,3
[Network Data]
1 0.11 0 0.21 0 0.12 0 0.22 0
[End]
