! With a triangle, the two-port order changes nothing
[Version] 2.0
# GHz S RI R 50
[Number of Ports] 2
[Number of Frequencies] 1
[Two-Port Data Order] 21_12
[Matrix Format] Lower
[Network Data]
1 0.1 0 0.9 -0.1 0.2 0
[End]
