"""The parts of the Hunt page."""
