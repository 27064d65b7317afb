"""Worker processes and their pools. No other package starts workers."""
