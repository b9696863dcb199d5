! The block is closed twice
[Version] 2.0
# GHz S RI R 50
[Number of Ports] 1
[Number of Frequencies] 2
[Begin Information]
[Maker] Acme
[End Information]
[End Information]
[Network Data]
1 0.101 -0.201
2 0.201 -0.301
[End]
