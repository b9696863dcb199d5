! [Reference] does not scale Z
[Version] 2.0
# GHz Z RI R 75
[Number of Ports] 2
[Two-Port Data Order] 21_12
[Number of Frequencies] 2
[Reference] 20 30
[Network Data]
1 0.11 0.01 0.21 0.01 0.12 0.01 0.22 0.01
2 0.11 0.02 0.21 0.02 0.12 0.02 0.22 0.02
[End]
