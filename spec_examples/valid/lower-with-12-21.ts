! A triangle runs 11 21 22 under either order
[Version] 2.0
# GHz S RI R 50
[Number of Ports] 2
[Two-Port Data Order] 12_21
[Number of Frequencies] 2
[Matrix Format] Lower
[Network Data]
1 0.11 0.01 0.21 0.01 0.22 0.01
2 0.11 0.02 0.21 0.02 0.22 0.02
[End]
