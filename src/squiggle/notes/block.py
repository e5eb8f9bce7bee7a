"""What `Board.blocks` gives."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from .._notebook import svg_of
from ..page.live.boxes import Box, around
from ..text.transcript import Transcript

BlockKind: TypeAlias = Literal["heading", "paragraph", "list_item", "cell", "label"]


@dataclass(frozen=True, slots=True)
class Block:
    """Some writing that a reader sees as one thing."""

    kind: BlockKind
    transcript: Transcript
    """Its `rules` include the strokes of a bullet or a check box."""
    marker: str = ""
    """For an item of a list: "-" for any bullet, "[ ]" or "[x]" for a check box, or a number such as "2."."""
    level: int = 0
    """From 0: how deep an item of a list or a heading is."""

    @property
    def text(self) -> str:
        return self.transcript.text

    @property
    def strokes(self) -> tuple[int, ...]:
        """The indices of its words' strokes, in the order drawn."""
        return tuple(sorted(stroke for word in self.transcript.words for stroke in word.strokes))

    @property
    def box(self) -> Box:
        """The left, top, right and bottom of its words."""
        return around(word.box for word in self.transcript.words)

    def _repr_svg_(self) -> str:
        return svg_of(self)
