[Version] 2.0
# Hz S RI R 50
[Number of Ports] 2
[Two-Port Data Order] 12_21
[Number of Frequencies] 1
[Number of Noise Frequencies] 1
[Network Data]
1000000000.0 0.1 0.0 0.5 0.0 0.5 0.0 0.2 0.0
[Noise Data]
2000000000.0 1.5 0.5 0.0 20.0
[End]
