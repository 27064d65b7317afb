"""Files to take away. `formats.FORMATS` lists them."""
