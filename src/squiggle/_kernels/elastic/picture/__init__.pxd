# Ink as a small picture: its marks, their frame, a thumbnail to scan, and a distance.
