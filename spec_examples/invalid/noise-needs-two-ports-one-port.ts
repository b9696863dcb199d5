! Only a two-port has noise data
[Version] 2.0
# GHz S RI R 50
[Number of Ports] 1
[Number of Frequencies] 2
[Number of Noise Frequencies] 2
[Network Data]
1 0.101 -0.201
2 0.201 -0.301
[Noise Data]
1 0.7 0.64 69 0.38
2 0.9 0.46 -33 0.4
[End]
