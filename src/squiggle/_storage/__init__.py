"""Saving a file whole, taking turns with other writers, and reading a file as text."""
