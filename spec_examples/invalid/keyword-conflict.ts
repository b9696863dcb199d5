! Both orders are claimed
[Version] 2.0
# GHz S RI R 50
[Number of Ports] 2
[Number of Frequencies] 2
[Two-Port Data Order] 12_21
[Two-Port Data Order] 21_12
[Network Data]
1 0.11 0.01 0.12 0.02 2.1 -0.5 0.22 0.04
2 0.31 0.05 0.32 0.06 1.9 -0.7 0.42 0.08
[End]
