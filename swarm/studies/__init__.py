"""Many runs at once: races, sweeps and maps, and their statistics."""
