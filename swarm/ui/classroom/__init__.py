"""The parts of the teacher's screen, and the page on which a student works out an answer."""
