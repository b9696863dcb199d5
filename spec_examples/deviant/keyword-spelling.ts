! Underscores stand for spaces
[Version] 2.0
# GHz S RI R 50
[Number_of_Ports] 1
[Number of Frequencies] 2
[Network Data]
1 0.5 -0.25
2 0.4 -0.3
[End]
