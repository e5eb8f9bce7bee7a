"""What `Transcriber.transcribe_formula` returns."""

from dataclasses import dataclass

from .transcript import Character


@dataclass(frozen=True, slots=True)
class Formula:
    """A formula that was read from ink."""

    latex: str
    """For LaTeX's maths mode, without the dollar signs. A template's name needs amsmath's `\\text`."""
    text: str
    """On one line, as a calculator or SymPy takes it."""
    characters: tuple[Character, ...]
    """Its symbols in the order of `latex`, which hold each stroke once. A fraction's bar has the text "/"."""
    score: float
    """From 0 to 1: roughly the chance that all of it is right."""

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"<Formula {self.text!r}>"

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self.latex}$"
