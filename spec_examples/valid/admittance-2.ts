! Version 2 stores plain siemens
[Version] 2.0
# GHz Y RI R 50
[Number of Ports] 1
[Number of Frequencies] 1
[Network Data]
1 0.02 0.01
[End]
