"""What `Transcriber.transcribe` returns."""

from dataclasses import dataclass

from .._notebook import svg_of


@dataclass(frozen=True, slots=True)
class Character:
    """One character of a transcript."""

    text: str
    strokes: tuple[int, ...]
    """Its strokes' indices, in the order drawn."""
    score: float
    """From 0 to 1: roughly the chance that `text` is right."""
    alternatives: tuple[str, ...]
    """Other texts, the likeliest first."""

    def _repr_svg_(self) -> str:
        return svg_of(self)


@dataclass(frozen=True, slots=True)
class Word:
    """The characters between two spaces, with any signs among them."""

    text: str
    strokes: tuple[int, ...]
    """Its strokes' indices, in the order drawn."""
    score: float
    """From 0 to 1: that of its most doubtful character, or of a gap that may or may not be a space."""
    alternatives: tuple[str, ...]
    """Other texts, the likeliest first."""
    characters: tuple[Character, ...]

    def _repr_svg_(self) -> str:
        return svg_of(self)


@dataclass(frozen=True, slots=True)
class Transcript:
    """The text of some writing. Each stroke is in exactly one of its words, and one of its characters."""

    lines: tuple[tuple[Word, ...], ...]
    """Each line's words, from the top down."""

    @property
    def text(self) -> str:
        """The whole text, with a space between words and a newline between lines."""
        return "\n".join(" ".join(word.text for word in line) for line in self.lines)

    @property
    def words(self) -> tuple[Word, ...]:
        """The words, in reading order."""
        return tuple(word for line in self.lines for word in line)

    @property
    def characters(self) -> tuple[Character, ...]:
        """The characters, in reading order. Spaces are not among them."""
        return tuple(character for word in self.words for character in word.characters)

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"<Transcript {self.text!r}>"

    def _repr_svg_(self) -> str:
        return svg_of(self)
