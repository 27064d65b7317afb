"""Export runs as files. `formats.FORMATS` lists the formats."""
