"""The model that reads print: its training, and its figures."""
