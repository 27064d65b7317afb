"""Solar cells: the diode models, measured curves, and fitting one to the other."""
