! The rows are modes, but nothing says which
[Version] 2.0
# GHz S RI R 50
[Number of Ports] 2
[Two-Port Data Order] 12_21
[Number of Frequencies] 1
[Mixed-mode Data]
1 0.1 0.2 0.01 0.02 0.03 0.04 0.3 0.4
[End]
