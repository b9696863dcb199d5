! [Network Data] has only an option line below it
[Version] 2.0
# GHz S RI R 50
[Number of Ports] 1
[Number of Frequencies] 2
[Network Data]
# GHz S RI R 50
[End]
