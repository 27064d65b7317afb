"""What each of a student's pages shows, as data. The app and the lab file both draw it, and decide nothing else."""
