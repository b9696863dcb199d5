
[vERSION] 2.0
#r +005.0000E+001 ri Z GHz
[Number of Ports] 1
[number of frequencies] 3
[Reference] 600
[bEGIN iNFORMATION]
[Fixture] board 7
[Network Data]
[End]
[end information]
[Network Data]
[BINARY] 64-bit 32-Bit LITTLE-ENDIAN
20 -0
+1.000
30
-.75244967106386529e+00
-0
+50.
-0.113 0010.000E-01
[End]