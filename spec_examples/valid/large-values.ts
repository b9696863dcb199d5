! Impedances of teraohms
[Version] 2.0
# GHz Z RI R 50
[Number of Ports] 1
[Number of Frequencies] 2
[Network Data]
1 1.25e12 -3e40
2 1.25e12 -4e40
[End]
