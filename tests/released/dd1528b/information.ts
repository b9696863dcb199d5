! Information is keywords and their arguments
[Version] 2.0
# Hz S RI R 50
[Number of Ports] 1
[Number of Frequencies] 2
[Begin Information]
[Fixture] board 7
1 2 3
# not an option line
[End Information]
[Network Data]
1000000000.0 0.5 -0.25
2000000000.0 0.4 -0.3
[End]
