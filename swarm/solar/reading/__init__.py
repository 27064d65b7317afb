"""Reading a measured curve from a file as people save it."""
