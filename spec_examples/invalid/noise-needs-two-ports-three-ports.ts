! Only a two-port has noise data
[Version] 2.0
# GHz S RI R 50
[Number of Ports] 3
[Number of Frequencies] 2
[Number of Noise Frequencies] 2
[Network Data]
1 0.101 -0.201 0.102 -0.202 0.103 -0.203 0.104 -0.204 0.105 -0.205 0.106 -0.206 0.107 -0.207 0.108 -0.208 0.109 -0.209
2 0.201 -0.301 0.202 -0.302 0.203 -0.303 0.204 -0.304 0.205 -0.305 0.206 -0.306 0.207 -0.307 0.208 -0.308 0.209 -0.309
[Noise Data]
1 0.7 0.64 69 0.38
2 0.9 0.46 -33 0.4
[End]
