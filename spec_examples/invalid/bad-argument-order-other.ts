! 11_22 is no data order
[Version] 2.0
# GHz S RI R 50
[Number of Ports] 2
[Two-Port Data Order] 11_22
[Number of Frequencies] 2
[Network Data]
1 0.101 -0.201 0.102 -0.202 0.103 -0.203 0.104 -0.204
2 0.201 -0.301 0.202 -0.302 0.203 -0.303 0.204 -0.304
[End]
