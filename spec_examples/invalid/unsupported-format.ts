! [Binary] was proposed, but never ratified
[Version] 2.0
# GHz S RI R 50
[Number of Ports] 1
[Number of Frequencies] 2
[Network Data]
[Binary] 64-Bit 32-Bit Little-Endian
[End]
