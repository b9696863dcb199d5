! There are more points than declared
[Version] 2.0
# GHz S RI R 50
[Number of Ports] 1
[Number of Frequencies] 2
[Network Data]
1 0.5 0
2 0.4 0
3 0.3 0
[End]
