! [Matrix Format] does not change noise data
[Version] 2.0
# GHz S RI R 50
[Number of Ports] 2
[Two-Port Data Order] 21_12
[Number of Frequencies] 2
[Number of Noise Frequencies] 3
[Matrix Format] Upper
[Network Data]
1 0.11 0.01 0.12 0.01 0.22 0.01
2 0.11 0.02 0.12 0.02 0.22 0.02
[Noise Data]
0.5 0.7 0.64 69 0.38
1.5 2.7 0.46 -33 0.4
1.75 3.1 0.41 -150 0.52
[End]
