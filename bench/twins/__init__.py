"""Both methods in plain Python: the short way to learn them, and what the tests hold the core against."""
