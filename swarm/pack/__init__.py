"""Packs the whole lab into one HTML file: the pages, our Python, Pyodide and NumPy."""
