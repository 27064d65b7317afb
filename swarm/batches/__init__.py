"""Many runs in one pass."""
