! Mirrored with no change of sign
[Version] 2.0
# GHz H RI R 50
[Number of Ports] 2
[Number of Frequencies] 1
[Two-Port Data Order] 12_21
[Matrix Format] Upper
[Network Data]
1 10 0 0.5 0 0.02 0
[End]
