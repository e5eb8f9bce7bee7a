"""What `Transcriber.transcribe_formula` returns."""

from dataclasses import dataclass

from .transcript import Character


@dataclass(frozen=True, slots=True)
class Formula:
    """A formula, as `Transcriber.transcribe_formula` returns it.

    Attributes:
        latex: The formula for LaTeX's maths mode, without dollar signs. A template's name needs the amsmath package.
        text: The formula on one line, in the syntax of a calculator or SymPy, such as "sqrt(x^2+9)/2".
        characters: A `Character` for each symbol, in the order of `latex`. Each stroke is in exactly one. A fraction
            bar has the text "/".
        score: Roughly the probability that the whole formula is right, from 0 to 1.
    """

    latex: str
    text: str
    characters: tuple[Character, ...]
    score: float

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"<Formula {self.text!r}>"

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self.latex}$"
