"""The five papers' tables, and our reruns of them."""
