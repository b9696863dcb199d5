! The lower half mirrors the upper
[Version] 2.0
# GHz S RI R 50
[Number of Ports] 3
[Number of Frequencies] 1
[Matrix Format] Upper
[Network Data]
1 0.11 -0.1 0.12 -0.1 0.13 -0.1
  0.22 -0.1 0.23 -0.1
  0.33 -0.1
[End]
