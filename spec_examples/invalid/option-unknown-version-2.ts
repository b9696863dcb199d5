! DBM is no format
[Version] 2.0
# GHz S DBM R 50
[Number of Ports] 1
[Number of Frequencies] 2
[Network Data]
1 0.101 -0.201
2 0.201 -0.301
[End]
