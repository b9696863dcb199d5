! Admittances of femtosiemens
[Version] 2.0
# GHz Y RI R 50
[Number of Ports] 1
[Number of Frequencies] 2
[Network Data]
1 1.25e-18 3e-15
2 1.25e-18 4e-15
[End]
