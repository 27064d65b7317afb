"""Many runs on a page: races, maps and the origin check."""
