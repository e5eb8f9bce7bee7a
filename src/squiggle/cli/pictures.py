"""Writing a command's picture, without replacing an input, a library or a file of another format."""

import os
import re
import sys
from collections.abc import Collection, Iterable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from .._storage.decoding import read_bytes
from .._storage.saving import check_replaceable, write_atomically
from ..formats import Sample
from ..formats.svg import OWN_PICTURE
from ..gestures.library import is_library
from .streams import flush_output, writing_output
from .terminal import confirm, counted, note

MOST_SHOWN = 120  # glyphs in one picture
SUFFIX = re.compile(r"\.(?=\d*[a-z])\w+$")  # The digits that end "figure.2" name no format.

Answer = TypeVar("Answer")


def _is_same_file(source: str, output: str) -> bool:
    with suppress(OSError):
        return os.path.samestat(os.fstat(sys.stdin.fileno()) if source == "-" else os.stat(source), os.stat(output))
    return False


def _is_foreign_file_in(folders: Iterable[str], output: str) -> bool:
    """Whether `output` is a file in an input folder, even one skipped as not ink, that Squiggle did not draw."""
    target = Path(os.path.realpath(output))
    if not target.is_file() or not any(_is_same_file(name, str(up)) for name in folders for up in target.parents):
        return False
    with target.open("rb") as file:
        return not OWN_PICTURE.match(read_bytes(file, output))


def suffix_of(name: str) -> str:
    """Return the suffix that names a file's format, in small letters, or an empty string."""
    suffix = SUFFIX.search(os.path.basename(name).lower().rstrip(". ").removesuffix(".gz"))
    return suffix[0] if suffix else ""


def _check_suffix(output: str, others: Collection[str]) -> None:
    """A link's target is checked too, since that is the file which would be replaced."""
    allowed = [own] if (own := suffix_of(output)) in others else [".svg", ".svgz"]
    for name in (output, os.path.realpath(output)):
        if (suffix := suffix_of(name)) and suffix not in allowed:
            endings = ", ".join([".svg", *others])
            raise ValueError(f"{output}: the picture is SVG, not {suffix}: give a name that ends in {endings}")


def check_one_use_of_stdout(as_json: bool, output: str | None) -> None:
    if as_json and output == "-":
        raise ValueError("--json and -o - cannot both have standard output: give -o a file name")


def check_output(
    output: str, named: Iterable[str | None], samples: Iterable[Sample] = (), others: Collection[str] = ()
) -> None:
    """Refuse an unsafe `output`. The inputs are the paths `named`, and the files that `samples` came from.

    `others` has the suffixes that the command can write besides SVG's.
    """
    if output == "-":
        return
    names = set(filter(None, named))
    sources = names | {sample.file for sample in samples}
    if any(_is_same_file(source, output) for source in sources) or _is_foreign_file_in(names, output):
        raise ValueError(f"{output}: the picture would overwrite an input: give another name")
    if is_library(output):
        raise ValueError(f"{output}: the picture would overwrite a library: give another name")
    check_replaceable(output)
    _check_suffix(output, others)


def first_shown(answers: list[Answer], noun: str) -> list[Answer]:
    """As many answers as one picture holds. The user is told if some are left out."""
    if len(answers) > MOST_SHOWN:
        note(f"drawing the first {counted(MOST_SHOWN, noun)} of {len(answers):,}")
    return answers[:MOST_SHOWN]


def write_picture(picture: str, output: str, *, quietly: bool = False) -> None:
    """`quietly` keeps the confirmation out of a report that a program will read."""
    data = picture.encode() + b"\n"
    if output == "-":
        with writing_output():
            sys.stdout.buffer.write(data)
        return
    flush_output()  # if a report before it cannot be printed, that fails here, and no file is changed
    write_atomically(output, data)
    if not quietly:
        confirm(f"wrote {output}")
