"""What `Board.blocks` gives."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from .._notebook import svg_of
from ..page.live.boxes import Box, around
from ..text.transcript import Transcript

BlockKind: TypeAlias = Literal["heading", "paragraph", "list_item", "cell", "label"]


@dataclass(frozen=True, slots=True)
class Block:
    """One heading, paragraph, list item, table cell or label of a `Board`.

    Attributes:
        kind: "heading", "paragraph", "list_item", "cell" or "label".
        transcript: The block's `Transcript`. Its `rules` include the strokes of a bullet or a check box.
        marker: For a list item, "-" for any bullet, "[ ]" or "[x]" for a check box, or a number such as "2.".
        level: The nesting depth of a list item or a heading, from 0.
    """

    kind: BlockKind
    transcript: Transcript
    marker: str = ""
    level: int = 0

    @property
    def text(self) -> str:
        """The block's text, with a newline between lines."""
        return self.transcript.text

    @property
    def strokes(self) -> tuple[int, ...]:
        """The indices of its words' strokes, in the order drawn."""
        return tuple(sorted(stroke for word in self.transcript.words for stroke in word.strokes))

    @property
    def box(self) -> Box:
        """The bounding box of its words, as (left, top, right, bottom) in the ink's units."""
        return around(word.box for word in self.transcript.words)

    def _repr_svg_(self) -> str:
        return svg_of(self)
