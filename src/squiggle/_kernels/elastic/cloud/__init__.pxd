# Ink as a cloud of segments, with no order or direction: its sketch, the scan of those, and a distance.
#
# Several strokes are also compared as clouds: 32 segments shared among the strokes, with no order or direction. Each
# stroke gets at least one, so dots count. A cloud is partly whitened, to undo stretch. The distance is the RMS gap from
# each segment to the nearest segment of the other cloud, in whichever direction is larger. It is inflated where the
# path distance is poor, the numbers of strokes differ, or only one glyph has a dot. Between single strokes, the cloud
# is a fallback that always scores under 0.5.
