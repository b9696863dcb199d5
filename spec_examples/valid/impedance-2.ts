! Version 2 stores plain ohms
[Version] 2.0
# GHz Z RI R 50
[Number of Ports] 1
[Number of Frequencies] 1
[Network Data]
1 100 -25
[End]
