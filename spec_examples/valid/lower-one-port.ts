! A one-port may be a triangle
[Version] 2.0
# GHz S RI R 50
[Number of Ports] 1
[Number of Frequencies] 2
[Matrix Format] Lower
[Network Data]
1 0.11 0.01
2 0.11 0.02
[End]
