! [End] needs no line end
[Version] 2.0
# GHz S RI R 50
[Number of Ports] 1
[Number of Frequencies] 2
[Network Data]
1 0.11 0.01
2 0.11 0.02
[End]