# A glyph's points, before any method looks at them.
