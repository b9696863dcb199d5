! A count is a word
[Version] 2.0
# GHz S RI R 50
[Number of Ports] one
[Number of Frequencies] 2
[Network Data]
1 0.101 -0.201
2 0.201 -0.301
[End]
