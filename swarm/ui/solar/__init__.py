"""The parts of the Solar cell page."""
