# Ink as a cloud of segments, with no order or direction: its sketch, the scan of those, and a distance.
