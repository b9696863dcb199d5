! The information block opens twice
[Version] 2.0
# GHz S RI R 50
[Number of Ports] 1
[Number of Frequencies] 2
[Begin Information]
[Begin Information]
[End Information]
[Network Data]
1 0.5 -0.25
2 0.4 -0.3
[End]
