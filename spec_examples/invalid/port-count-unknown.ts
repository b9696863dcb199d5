! Seven numbers fit no port count, and the name gives none
# GHz S RI R 50
1 0.5 -0.25 1 0 1 0
2 0.4 -0.3 1 0 1 0
