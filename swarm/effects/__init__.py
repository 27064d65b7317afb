"""What each slider does over many seeds: its strip, the band behind a curve, and the verdict on an edit."""
