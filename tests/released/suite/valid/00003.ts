[Version] 2.1
# Hz S MA R 50
[Number of Ports] 2
[Two-Port Data Order] 12_21
[Number of Frequencies] 3
[Number of Noise Frequencies] 1
[Matrix Format] Lower
[Mixed-Mode Order] D1,2 C1,2
[Network Data]
284588000 0 -448.62718190952858777
0.59 26.0 0.596823 -37
310385000
1.1
155.0
0.521
150.789
0.59
118
559679000
0.878
282.75
0
-320.309
1
6.656388
# Hz S MA R 50
[Noise Data]
279839500 7.3 0.060 157 17.909329250
[End]
