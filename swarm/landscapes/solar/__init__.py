"""Solar cells: the diode models, measured curves, and the error between them as a landscape."""
