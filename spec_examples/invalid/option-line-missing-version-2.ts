! Version 2 needs an option line too
[Version] 2.0
[Number of Ports] 1
[Number of Frequencies] 2
[Network Data]
1 0.101 -0.201
2 0.201 -0.301
[End]
