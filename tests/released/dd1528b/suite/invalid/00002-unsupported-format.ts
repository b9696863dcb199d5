
[version] 2.0
#db Hz R +005.0E+001 z
[nUMBER OF pORTS] 1
  
[Number of Frequencies] 2

[Reference] 0.1
[bEGIN iNFORMATION]
[Fixture] board
[Pin Names]
a, b; c
# GHz
[eND iNFORMATION]
[Network Data]
[binary] 64-BIT 32-Bit Little-Endian
+000
-5.340599614365304149e1
-136
+9629690
-33.304 -00123.881701
[end]