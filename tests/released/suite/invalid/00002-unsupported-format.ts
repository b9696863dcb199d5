[Version] 2.1
 # MHz H RI R 50
[Number of Ports] 2
[Two-Port Data Order] 12_21
[Number of Frequencies] 4
[Reference] 25 50
[Number of Sparse Labels] 2
[Sparse Matrix Mapping]
    v1: (1,1)  
v2: (1,2)
[Network Data]
[Binary] 64-Bit 32-Bit Little-Endian
1 0.11 0.1 0.12 0.1
2 0.11 0.2 0.12 0.2
3 0.11 0.3 0.12 0.3
     4 0.11 0.4 0.12 0.4  
# MHz H RI R 50
[End]