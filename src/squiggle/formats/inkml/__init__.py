"""W3C InkML: a document's traces are decoded, selected by its views, and gathered into glyphs.

- A glyph is an innermost trace group with a `truth`, `label` or `transcription` annotation. Groups may share a stroke.
- Pen-up traces are not ink. Nor are points whose tip switch `S` is off, or traces whose brush is a highlighter, which
  has a `rasterOp` of `maskPen`.
- Mappings and unknown channels give a warning. So do points that all have more or fewer values than there are channels,
  which are read in channel order, and a coordinate of `?`, whose point is left out.
- Views may repeat the ink about 32 times. Wildcards, `from` and `to` are tested only on our own cases.
"""

from ._glyphs import read

__all__ = ["read"]
