! Draft 12, example ZZ: indices count modes, not ports
[Version] 2.1
# Hz S RI R 50
[Number of Ports] 8
[Number of Frequencies] 1
[Mixed-Mode Order] D1,2 D3,4 D5,6 D7,8 C1,2 C3,4 C5,6 C7,8
[Number of Sparse Labels] 6
[Sparse Matrix Mapping]
Rdd: (1,1) (2,2) (3,3) (4,4)
Tdd: (3,1) (4,2) (1,3) (2,4)
Rcc: (5,5) (6,6) (7,7) (8,8)
Tcc: (7,5) (8,6) (5,7) (6,8)
NEXTcc: (6,5) (8,7) (5,6) (7,8)
FEXTcc: (7,6) (8,5) (6,7) (5,8)
[Network Data]
5000000000.0 0.025881904510252074 -0.09659258262890684 0.6251925334130977 -0.6474058203047861 -0.08767422935781553 0.17975880925983337 0.3631923997916374 -0.7128052193506943
  0.09702957262759966 0.024192189559966777 0.04175193028801962 0.2970804206224711
[End]
