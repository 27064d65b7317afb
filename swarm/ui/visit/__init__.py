"""One visitor's way through the pages, with the settings of each."""
