! Upper, row by row
[Version] 2.0
# GHz S DB R 50
[Number of Ports] 5
[Number of Frequencies] 2
[Matrix Format] Upper
[Network Data]
1 -1.1 25 -1.2 25 -1.3 25 -1.4 25
-1.5 25
-2.2 25 -2.3 25 -2.4 25 -2.5 25
-3.3 25 -3.4 25 -3.5 25
-4.4 25 -4.5 25
-5.5 25
2 -1.1 50 -1.2 50 -1.3 50 -1.4 50
-1.5 50
-2.2 50 -2.3 50 -2.4 50 -2.5 50
-3.3 50 -3.4 50 -3.5 50
-4.4 50 -4.5 50
-5.5 50
[End]
