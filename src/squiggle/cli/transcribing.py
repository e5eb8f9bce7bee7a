"""The `transcribe` command."""

import json
import re
from argparse import Namespace
from typing import Any

from .. import drawing
from .._storage.decoding import decode, is_binary, read_bytes
from ..formats import Sample
from ..formats._source import composed
from ..recognizer import Recognizer
from ..text import Character, Formula, Transcriber, Transcript, Word
from .inputs import answered, read_samples
from .pictures import check_one_use_of_stdout, check_output, first_shown, write_picture
from .terminal import say

WORD = re.compile(r'[^\s,;"\x00-\x1f\ufeff]+')  # so that a column or a row from a spreadsheet will do
NUMBER = re.compile(r"[-+]?[\d.]+(?:[eE][-+]?\d+)?")
HUNSPELL_COUNT = re.compile(r"\s*\d+\s*(?:#.*)?")
# A Hunspell entry's word ends at its flags, which follow an unescaped slash, or at its data, such as " po:noun".
HUNSPELL_END = re.compile(r"(?<!\\)/|\t| \w\w:")


def _words_in(line: str) -> list[str]:
    """A number beside a word may be its count or its rank, so it is left out."""
    fields = WORD.findall(line)
    return [field for field in fields if not NUMBER.fullmatch(field)] or fields


def _is_hunspell(file: str, lines: list[str]) -> bool:
    """Its first line is its number of words. In a plain list, a slash is part of a word such as "km/h"."""
    has_count = bool(lines and HUNSPELL_COUNT.fullmatch(lines[0]))
    return file.lower().endswith((".dic", ".dic.gz")) or (has_count and any("/" in line for line in lines))


def _hunspell_stems(lines: list[str]) -> list[str]:
    """The count, comments and forbidden words, which begin with a star, are left out."""
    entries = lines[1:] if lines and HUNSPELL_COUNT.fullmatch(lines[0]) else lines
    return [HUNSPELL_END.split(line, 1)[0].replace("\\/", "/") for line in entries if not line.startswith(("#", "*"))]


def read_words(file: str, encoding: str | None) -> list[str]:
    with open(file, "rb") as stream:
        data = read_bytes(stream, file)
    if is_binary(data, file, encoding):
        raise ValueError(f"{file}: not a text file; save the words as plain text, one a line")
    text = composed(decode(data, file, encoding)).replace("\N{RIGHT SINGLE QUOTATION MARK}", "'")
    lines = text.lstrip("\r\n").splitlines()
    if _is_hunspell(file, lines):
        lines = _hunspell_stems(lines)
    if not (words := [word for line in lines for word in _words_in(line)]):
        raise ValueError(f"{file}: it has no words")
    return words


def chosen_transcriber(arguments: Namespace) -> Transcriber:
    library = Recognizer.load(arguments.library, y_up=False) if arguments.library else Recognizer()
    return Transcriber(
        library.templates,
        alphabet=arguments.alphabet,
        words=() if arguments.words is None else read_words(arguments.words, arguments.encoding),
        language=None if arguments.language == "none" else "en",
        pixel=library.pixel if arguments.pixel is None else arguments.pixel,
    )


def _as_object(piece: Word | Character) -> dict[str, Any]:
    score = round(piece.score, 4)
    row = {"text": piece.text, "strokes": piece.strokes, "score": score, "alternatives": piece.alternatives}
    marks = {"underlined": piece.underlined, "struck": piece.struck} if isinstance(piece, Word) else {}
    return row | {"box": piece.box} | marks


def _as_json(sample: Sample, transcript: Transcript) -> str:
    row = {"file": sample.file, "index": sample.index, "label": sample.label, "text": transcript.text}
    words, characters = ([_as_object(piece) for piece in part] for part in (transcript.words, transcript.characters))
    return json.dumps(row | {"words": words, "characters": characters, "rules": transcript.rules})


def _formula_as_json(sample: Sample, formula: Formula) -> str:
    row = {"file": sample.file, "index": sample.index, "label": sample.label, "latex": formula.latex}
    characters = [_as_object(character) for character in formula.characters]
    return json.dumps(row | {"text": formula.text, "score": round(formula.score, 4), "characters": characters})


def _transcribe_text(arguments: Namespace, transcriber: Transcriber, samples: list[Sample]) -> None:
    pages = answered(samples, "transcribing", transcriber.transcribe)
    if arguments.output != "-":
        for number, (sample, transcript) in enumerate(pages):
            if number and not arguments.json:
                say()
            for line in [_as_json(sample, transcript)] if arguments.json else transcript.text.split("\n"):
                say(line)
    if arguments.output is not None:
        shown = ((sample.glyph, transcript) for sample, transcript in first_shown(pages, "page"))
        picture = drawing.draw_transcripts(shown)
        write_picture(picture, arguments.output, quietly=True)  # a confirmation would pass for a line of the text


def _transcribe_formulas(arguments: Namespace, transcriber: Transcriber, samples: list[Sample]) -> None:
    formulas = answered(samples, "transcribing", transcriber.transcribe_formula)
    if arguments.output != "-":
        for sample, formula in formulas:
            say(_formula_as_json(sample, formula) if arguments.json else formula.latex)
    if arguments.output is not None:
        shown = ((sample.glyph, formula) for sample, formula in first_shown(formulas, "formula"))
        write_picture(drawing.draw_formulas(shown), arguments.output, quietly=True)


def transcribe(arguments: Namespace) -> None:
    check_one_use_of_stdout(arguments.json, arguments.output)
    if arguments.formula and arguments.words is not None:
        raise ValueError("--words applies only to text: leave it out with --formula")
    transcriber = chosen_transcriber(arguments)
    samples = read_samples(arguments.files, arguments.encoding, sheets=True)
    if arguments.output is not None:
        check_output(arguments.output, [*arguments.files, arguments.library, arguments.words], samples)
    (_transcribe_formulas if arguments.formula else _transcribe_text)(arguments, transcriber, samples)
