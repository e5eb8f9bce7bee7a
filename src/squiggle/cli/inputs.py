"""The ink and the recognizer that a command's arguments name."""

import sys
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

from .._storage.saving import blamed_on
from .._types import SETTINGS, Array
from ..formats import Sample
from ..formats._reading import source_of_stream, sources_of_path
from ..formats._sheets import sheets_of
from ..gestures.builtin import builtin_templates
from ..recognizer import Recognizer
from .terminal import progress

Answer = TypeVar("Answer")


@contextmanager
def blaming(sample: Sample) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise ValueError(f"{sample.file}: glyph {sample.index}: {error}") from None


def answered(samples: list[Sample], doing: str, ask: Callable[[list[Array]], Answer]) -> list[tuple[Sample, Answer]]:
    """Each sample with the answer for its glyph. It shows progress, and an error names its sample."""
    answers = []
    with progress(doing) as report:
        for number, sample in enumerate(samples):
            with blaming(sample):
                answers.append((sample, ask(sample.glyph)))
            report(number / len(samples))
    return answers


def read_samples(files: list[str], encoding: str | None, *, sheets: bool = False) -> list[Sample]:
    """With `sheets`, a page is one sample, whatever glyphs it lists."""
    samples: list[Sample] = []
    with progress("reading") as report:
        for number, file in enumerate(files):

            def report_part(done: float, before: int = number) -> None:
                report((before + done) / len(files))

            if file == "-":
                with blamed_on("standard input"):
                    sources = [source_of_stream(sys.stdin.buffer, "<stdin>", encoding, report_part, pages=sheets)]
            else:
                sources = sources_of_path(file, encoding, report_part, pages=sheets)
            for source in sources:
                samples += sheets_of(source) if sheets else source.samples
            report_part(1)
    return samples


def given_settings(arguments: Namespace) -> dict[str, Any]:
    return {name: value for name in SETTINGS if (value := getattr(arguments, name, None)) is not None}


def chosen_recognizer(arguments: Namespace) -> Recognizer:
    base = Recognizer.load(arguments.library, y_up=False) if arguments.library else Recognizer(builtin_templates())
    changes = given_settings(arguments)
    return Recognizer(base.templates, **base.settings | changes) if changes else base
