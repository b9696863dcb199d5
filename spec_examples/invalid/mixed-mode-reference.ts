! The ports of a pair differ in their reference
[Version] 2.0
# GHz S RI R 50
[Number of Ports] 3
[Number of Frequencies] 1
[Mixed-Mode Order] S1 D3,2 C3,2
[Reference] 50 50 75
[Network Data]
1 0.11 -0.1 0.12 -0.1 0.13 -0.1
  0.21 -0.1 0.22 -0.1 0.23 -0.1
  0.31 -0.1 0.32 -0.1 0.33 -0.1
[End]
