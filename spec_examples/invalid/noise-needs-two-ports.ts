! Noise data with one port
[Version] 2.0
# GHz S RI R 50
[Number of Ports] 1
[Number of Frequencies] 2
[Number of Noise Frequencies] 1
[Network Data]
1 0.5 -0.25
2 0.4 -0.3
[Noise Data]
1 0.7 0.5 90 20
[End]
