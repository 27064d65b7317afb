"""The one owner of processes."""
