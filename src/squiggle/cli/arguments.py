"""The commands' arguments and help."""

import codecs
from argparse import ArgumentParser, ArgumentTypeError, Namespace, RawDescriptionHelpFormatter
from collections.abc import Callable
from typing import NoReturn

from .. import __version__
from .._printable import printable
from ..formats._reading import KINDS_READ
from ..gestures._symmetries import SYMMETRIES
from ..gestures._teach import find_repeats
from ..gestures.builtin import PAD_GROUPS
from ..gestures.clashes import CLASH_SCORE
from . import commands, evaluating, searching, snapping, spotting, teaching, tidying, transcribing

FILES_HELP = f"ink files or folders, or - for standard input: {KINDS_READ}"
LIBRARY_HELP = "a library file (default: the built-in templates)"
SPLIT_HELP = "take each drawing as a canvas, and cut it into glyphs"
EXAMPLES = {
    "recognize": "recognize stroke.csv --top 3",
    "spot": "spot track.csv --library mine.json -o spots.svg",
    "transcribe": "transcribe note.inkml --words names.txt -o note.svg",
    "teach": "teach mine.json undo.csv --name undo --mirror",
    "list": "list mine.json",
    "remove": "remove mine.json undo",
    "evaluate": "evaluate recordings/ --matrix confusions.svg",
    "check": "check mine.json",
    "show": "show stroke.csv --explain -o stroke.svg",
    "snap": "snap sketch.json -o shapes.svg",
    "tidy": "tidy board.inkml --text -o clean.svg",
    "search": "search invoice notebooks/ -o hits.svg",
    "pad": "pad mine.json --start digits,signs",
}


class Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        super().error(printable(message))


def count(text: str) -> int:
    if int(text) < 1:
        raise ArgumentTypeError("must be at least 1")
    return int(text)


def counts(text: str) -> list[int]:
    return [count(part) for part in text.split(",")]


def repeats(text: str) -> int:
    times = int(text)
    try:
        find_repeats([(0, 0)], times)  # raises if the number is out of range
    except ValueError as error:
        raise ArgumentTypeError(str(error).removeprefix("times ")) from None
    return times


def groups(text: str) -> list[str]:
    names = [] if text == "empty" else [name.strip() for name in text.split(",")]
    if not set(names) <= set(PAD_GROUPS):
        raise ArgumentTypeError(f"must be empty, or some of {','.join(PAD_GROUPS)}, not {text!r}")
    return names


def encoding(text: str) -> str:
    try:
        b"    ".decode(text, "ignore")
    except LookupError:
        raise ArgumentTypeError(f"{text!r} is not a text encoding") from None
    return codecs.lookup(text).name


def _add_reading(parser: ArgumentParser) -> None:
    parser.add_argument("--pixel", type=float, help="the size of one screen pixel in the files' units")
    parser.add_argument("--encoding", type=encoding, help="of files that are not UTF-8, such as cp1252")


def _add_method(parser: ArgumentParser, min_score: str = "drop matches that score less; 0.5 suits most apps") -> None:
    parser.add_argument("--method", choices=("elastic", "triangle"), help="default: the library's, or elastic")
    parser.add_argument("--min-score", type=float, metavar="SCORE", help=min_score)


def _add_min_size(parser: ArgumentParser) -> None:
    parser.add_argument("--min-size", type=float, metavar="PIXELS", help="a glyph with a shorter diagonal is a tap")


def _add_vocabulary(parser: ArgumentParser) -> None:
    parser.add_argument("--alphabet", metavar="CHARACTERS", help="give only these, such as 0-9 or A-Z")
    parser.add_argument(
        "--words", metavar="FILE", help="words to prefer: a text file with one a line, or a Hunspell .dic"
    )
    parser.add_argument(
        "--language", choices=("en", "none"), default="en", help="of the built-in word list (default: en)"
    )
    parser.add_argument("--library", metavar="FILE", help="a library of a writer's own forms, or of more characters")


def _add_symmetries(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("symmetries")
    # A flag that turns a symmetry off excludes those that need it. Usage shows that only if they come side by side.
    needed = {symmetry.needs for symmetry in SYMMETRIES if symmetry.needs}
    rivals = {name: group.add_mutually_exclusive_group() for name in needed}
    for symmetry in sorted(SYMMETRIES, key=lambda symmetry: (symmetry.needs or symmetry.name) in rivals):
        rivals.get(symmetry.needs or symmetry.name, group).add_argument(
            "--" + symmetry.departure.replace(" ", "-"),
            dest=symmetry.name,
            action="store_false" if symmetry.default else "store_true",
            help=f"it may {'not ' * symmetry.default}be {symmetry.meaning}",
        )


def make_parser() -> ArgumentParser:
    top = Parser(
        prog="squiggle",
        description="Name pen gestures, and design sets of them.",
        epilog="examples:\n" + "\n".join(f"  squiggle {example}" for example in EXAMPLES.values()),
        formatter_class=RawDescriptionHelpFormatter,
    )
    top.add_argument("--version", action="version", version=f"squiggle {__version__}")
    subparsers = top.add_subparsers(title="commands", metavar="COMMAND", required=True)

    def command(name: str, run: Callable[[Namespace], int | None], summary: str) -> ArgumentParser:
        parser = subparsers.add_parser(
            name,
            help=summary,
            description=summary,
            epilog=f"example:\n  squiggle {EXAMPLES[name]}",
            formatter_class=RawDescriptionHelpFormatter,
        )
        parser.set_defaults(run=run)
        return parser

    parser = command("recognize", commands.recognize, "name each glyph in some files")
    parser.add_argument("files", nargs="+", metavar="FILE", help=FILES_HELP)
    parser.add_argument("--library", metavar="FILE", help=LIBRARY_HELP)
    parser.add_argument("--top", type=count, default=1, metavar="K", help="give the best K names")
    parser.add_argument("--split", action="store_true", help=SPLIT_HELP)
    parser.add_argument("--json", action="store_true", help="print one JSON object a glyph")
    _add_method(parser)
    _add_min_size(parser)
    _add_reading(parser)

    parser = command("spot", spotting.spot, "list the gestures in the track of a pointer that never lifts")
    parser.add_argument("files", nargs="+", metavar="FILE", help=FILES_HELP)
    parser.add_argument("--library", metavar="FILE", help=LIBRARY_HELP)
    parser.add_argument("--output", "-o", metavar="OUT.svg", help="draw them too; - prints only the picture")
    parser.add_argument("--json", action="store_true", help="print one JSON object a gesture")
    _add_method(parser, "drop gestures that score less (default: 0.5)")
    parser.add_argument("--min-size", type=float, metavar="PIXELS", help="a gesture's least diagonal (default: 40)")
    _add_reading(parser)

    parser = command("transcribe", transcribing.transcribe, "read handwriting or formulas")
    parser.add_argument("files", nargs="+", metavar="FILE", help=FILES_HELP)
    parser.add_argument("--formula", action="store_true", help="read each page as one formula, and print its LaTeX")
    _add_vocabulary(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON object a page")
    parser.add_argument("--output", "-o", metavar="OUT.svg", help="draw the reading too; - prints only the picture")
    _add_reading(parser)

    parser = command("teach", teaching.teach, "add glyphs to a library, under their labels")
    parser.add_argument(
        "library", metavar="LIBRARY", help="a library file, .json or .npz; it is made if it is not there"
    )
    parser.add_argument("files", nargs="+", metavar="FILE", help=FILES_HELP)
    parser.add_argument("--name", help="use this name instead")
    parser.add_argument("--choose", type=count, metavar="N", help="add only the N of each name that best name the rest")
    parser.add_argument(
        "--repeats", type=repeats, metavar="N", help="take each drawing as a track with a gesture made N times in it"
    )
    _add_reading(parser)
    _add_symmetries(parser)

    parser = command("list", commands.list_templates, "list a library's templates")
    parser.add_argument("library", nargs="?", metavar="LIBRARY", help=LIBRARY_HELP)

    parser = command("remove", teaching.remove, "remove names from a library")
    parser.add_argument("library", metavar="LIBRARY", help="a library file")
    parser.add_argument("names", nargs="+", metavar="NAME", help="all the templates of each name go")

    parser = command("evaluate", evaluating.evaluate_files, "say how well a gesture set works, from labelled drawings")
    parser.add_argument("files", nargs="+", metavar="DATA", help=FILES_HELP)
    parser.add_argument("--examples", type=counts, metavar="N,N", help="to teach (default: 1,3,5)")
    parser.add_argument("--library", metavar="FILE", help="score this library as it is, and teach nothing")
    parser.add_argument("--matrix", "-o", metavar="OUT.svg", help="draw the confusion matrix")
    _add_method(parser)
    _add_min_size(parser)
    _add_reading(parser)
    _add_symmetries(parser)

    parser = command("check", commands.check_library, "find templates that are likely to be confused")
    parser.add_argument("library", nargs="?", metavar="LIBRARY", help=LIBRARY_HELP)
    _add_method(parser, f"report pairs that score this much against each other (default: {CLASH_SCORE})")
    parser.add_argument("--spot", action="store_true", help="also name the templates that are too simple to spot")

    parser = command("show", commands.show, "draw ink with its shadows, or a library's gallery")
    parser.add_argument("file", nargs="?", metavar="FILE", help="ink, or a library (default: the library in use)")
    parser.add_argument("--output", "-o", required=True, metavar="OUT.svg", help="or - for standard output")
    parser.add_argument("--library", metavar="FILE", help=LIBRARY_HELP)
    parser.add_argument("--index", type=int, metavar="N", help="draw only this glyph, counting from 0")
    views = parser.add_mutually_exclusive_group()
    views.add_argument("--explain", action="store_true", help="draw the triangle method's steps")
    views.add_argument("--split", action="store_true", help=SPLIT_HELP)
    _add_method(parser)
    _add_min_size(parser)
    _add_reading(parser)

    parser = command("snap", snapping.snap_files, "give the clean shape that each glyph was meant to be")
    parser.add_argument("files", nargs="+", metavar="FILE", help=FILES_HELP)
    parser.add_argument("--json", action="store_true", help="print one JSON object a glyph")
    parser.add_argument("--output", "-o", metavar="OUT.svg", help="draw the shapes over the ink; - is standard output")
    parser.add_argument("--kinds", type=snapping.kind_names, metavar="KIND,KIND", help="give only these kinds, or all")
    parser.add_argument("--min-score", type=float, metavar="SCORE", help="drop shapes that score less (default: 0.5)")
    parser.add_argument("--min-size", type=float, metavar="PIXELS", help="leave smaller ink alone (default: 30)")
    _add_reading(parser)

    parser = command("tidy", tidying.tidy_files, "find the shapes, arrows and writing of whole pages")
    parser.add_argument("files", nargs="+", metavar="FILE", help=FILES_HELP)
    parser.add_argument("--json", action="store_true", help="print one JSON object a page")
    parser.add_argument(
        "--output",
        "-o",
        metavar="OUT",
        help="write the clean page as .svg, .md, .dot or .excalidraw; - prints only the SVG",
    )
    parser.add_argument("--text", action="store_true", help="read the writing, and draw it as text")
    parser.add_argument("--kinds", type=snapping.kind_names, metavar="KIND,KIND", help="give only these kinds")
    _add_reading(parser)

    parser = command("search", searching.search, "find a handwritten word in notebooks and folders")
    parser.add_argument("word", metavar="WORD", help="in any case; or several words in a row")
    parser.add_argument("files", nargs="+", metavar="FILE", help=FILES_HELP)
    parser.add_argument("--json", action="store_true", help="print one JSON object a line that is found, with boxes")
    parser.add_argument("--output", "-o", metavar="OUT.svg", help="highlight the hits too; - prints only the picture")
    _add_vocabulary(parser)
    _add_reading(parser)

    parser = command("pad", commands.pad, "open a window to draw in and to teach")
    parser.add_argument("library", nargs="?", metavar="LIBRARY", help="default: one in your application data folder")
    parser.add_argument(
        "--start",
        type=groups,
        metavar="GROUPS",
        help=f"what a new library begins with: empty, or some of {', '.join(PAD_GROUPS)}, joined by commas "
        "(default: starter)",
    )
    return top
