! A count is at least 1
[Version] 2.0
# GHz S RI R 50
[Number of Ports] 1
[Number of Frequencies] 0
[Network Data]
1 0.5 -0.25
2 0.4 -0.3
[End]
