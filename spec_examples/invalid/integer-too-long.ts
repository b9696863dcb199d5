! A count has more digits than this reader takes by default
[Version] 2.0
# GHz S RI R 50
[Number of Ports] 1
[Number of Frequencies] 0000000000000000000000002
[Network Data]
1 0.5 -0.25
2 0.4 -0.3
[End]
