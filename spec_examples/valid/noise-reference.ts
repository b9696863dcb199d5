! [Reference] and R do not scale Rn
[Version] 2.0
# kHz S RI R 75
[Number of Ports] 2
[Two-Port Data Order] 12_21
[Number of Frequencies] 2
[Number of Noise Frequencies] 3
[Reference] 20 30
[Network Data]
1 0.11 0.01 0.12 0.01 0.21 0.01 0.22 0.01
2 0.11 0.02 0.12 0.02 0.21 0.02 0.22 0.02
[Noise Data]
0.5 0.7 0.64 69 0.38
1.5 2.7 0.46 -33 0.4
1.75 3.1 0.41 -150 0.52
[End]
