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
LIBRARY_HELP = "a library file of templates (default: the built-in ones)"
SPLIT_HELP = "segment each drawing into several glyphs"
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
    parser.add_argument("--pixel", type=float, help="the size of one screen pixel in the ink's units")
    parser.add_argument("--encoding", type=encoding, help="the encoding of files not in UTF-8, such as cp1252")


def _add_method(
    parser: ArgumentParser, min_score: str = "drop matches that score less, from 0 to 1; 0.5 suits most apps"
) -> None:
    parser.add_argument(
        "--method",
        choices=("elastic", "triangle"),
        help="the matching method; triangle is the paper's algorithm (default: the library's, or elastic)",
    )
    parser.add_argument("--min-score", type=float, metavar="SCORE", help=min_score)


def _add_min_size(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--min-size", type=float, metavar="PIXELS", help="treat a glyph with a shorter diagonal as a tap"
    )


def _add_vocabulary(parser: ArgumentParser) -> None:
    parser.add_argument("--alphabet", metavar="CHARACTERS", help="allow only these characters, such as 0-9 or A-Z")
    parser.add_argument(
        "--words", metavar="FILE", help="words to prefer: a text file with one a line, or a Hunspell .dic"
    )
    parser.add_argument(
        "--language", choices=("en", "none"), default="en", help="the built-in word list to use (default: en)"
    )
    parser.add_argument(
        "--library", metavar="FILE", help="a library of a writer's own letter forms, or of new characters"
    )


def _add_symmetries(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("symmetries", "These flags apply to every template that is taught.")
    # A flag that turns a symmetry off excludes those that need it. Usage shows that only if they come side by side.
    needed = {symmetry.needs for symmetry in SYMMETRIES if symmetry.needs}
    rivals = {name: group.add_mutually_exclusive_group() for name in needed}
    for symmetry in sorted(SYMMETRIES, key=lambda symmetry: (symmetry.needs or symmetry.name) in rivals):
        rivals.get(symmetry.needs or symmetry.name, group).add_argument(
            "--" + symmetry.departure.replace(" ", "-"),
            dest=symmetry.name,
            action="store_false" if symmetry.default else "store_true",
            help=f"the glyph may {'not ' * symmetry.default}be {symmetry.meaning}",
        )


def make_parser() -> ArgumentParser:
    top = Parser(
        prog="squiggle",
        description="Recognize digital ink: pen gestures, handwriting, formulas, shapes and whole\n"
        "whiteboards. Search handwritten notes, and export them as text or diagrams.",
        epilog="examples:\n" + "\n".join(f"  squiggle {example}" for example in EXAMPLES.values()),
        formatter_class=RawDescriptionHelpFormatter,
    )
    top.add_argument("--version", action="version", version=f"squiggle {__version__}")
    subparsers = top.add_subparsers(title="commands", metavar="COMMAND", required=True)

    def command(name: str, run: Callable[[Namespace], int | None], summary: str) -> ArgumentParser:
        parser = subparsers.add_parser(
            name,
            help=summary,
            description=f"{summary[0].upper()}{summary[1:]}.",
            epilog=f"example:\n  squiggle {EXAMPLES[name]}",
            formatter_class=RawDescriptionHelpFormatter,
        )
        parser.set_defaults(run=run)
        return parser

    parser = command("recognize", commands.recognize, "recognize the gestures or symbols in ink files")
    parser.add_argument("files", nargs="+", metavar="FILE", help=FILES_HELP)
    parser.add_argument("--library", metavar="FILE", help=LIBRARY_HELP)
    parser.add_argument("--top", type=count, default=1, metavar="K", help="print the K best matches (default: 1)")
    parser.add_argument("--split", action="store_true", help=SPLIT_HELP)
    parser.add_argument("--json", action="store_true", help="print one JSON object per glyph")
    _add_method(parser)
    _add_min_size(parser)
    _add_reading(parser)

    parser = command("spot", spotting.spot, "find gestures in the track of a pointer that never lifts")
    parser.add_argument("files", nargs="+", metavar="FILE", help=FILES_HELP)
    parser.add_argument("--library", metavar="FILE", help=LIBRARY_HELP)
    parser.add_argument(
        "--output", "-o", metavar="OUT.svg", help="also draw the gestures in this SVG file; with -, print only the SVG"
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object per gesture")
    _add_method(parser, "drop gestures that score less (default: 0.5)")
    parser.add_argument(
        "--min-size", type=float, metavar="PIXELS", help="ignore gestures with a shorter diagonal (default: 40)"
    )
    _add_reading(parser)

    parser = command("transcribe", transcribing.transcribe, "read handwriting or formulas")
    parser.add_argument("files", nargs="+", metavar="FILE", help=FILES_HELP)
    parser.add_argument("--formula", action="store_true", help="read each page as one formula, and print its LaTeX")
    _add_vocabulary(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON object per page")
    parser.add_argument(
        "--output",
        "-o",
        metavar="OUT.svg",
        help="also draw the ink and its text in this SVG file; with -, print only the SVG",
    )
    _add_reading(parser)

    parser = command("teach", teaching.teach, "add labelled drawings to a library, as templates")
    parser.add_argument(
        "library", metavar="LIBRARY", help="a library file, .json or .npz; it is created if it does not exist"
    )
    parser.add_argument("files", nargs="+", metavar="FILE", help=FILES_HELP)
    parser.add_argument("--name", help="teach under this name instead of the files' labels")
    parser.add_argument(
        "--choose", type=count, metavar="N", help="add only the N drawings of each name that best recognize the rest"
    )
    parser.add_argument(
        "--repeats", type=repeats, metavar="N", help="find and teach a gesture that is repeated N times in each track"
    )
    _add_reading(parser)
    _add_symmetries(parser)

    parser = command("list", commands.list_templates, "list a library's templates")
    parser.add_argument("library", nargs="?", metavar="LIBRARY", help=LIBRARY_HELP)

    parser = command("remove", teaching.remove, "remove templates from a library, by name")
    parser.add_argument("library", metavar="LIBRARY", help="a library file")
    parser.add_argument("names", nargs="+", metavar="NAME", help="remove every template with this name")

    parser = command("evaluate", evaluating.evaluate_files, "measure a gesture set's accuracy on labelled drawings")
    parser.add_argument("files", nargs="+", metavar="DATA", help=FILES_HELP)
    parser.add_argument(
        "--examples", type=counts, metavar="N,N", help="how many drawings of each label to teach (default: 1,3,5)"
    )
    parser.add_argument("--library", metavar="FILE", help="test this library instead of teaching from the drawings")
    parser.add_argument("--matrix", "-o", metavar="OUT.svg", help="draw the confusion matrix in this SVG file")
    _add_method(parser)
    _add_min_size(parser)
    _add_reading(parser)
    _add_symmetries(parser)

    parser = command("check", commands.check_library, "find templates that are likely to be confused")
    parser.add_argument("library", nargs="?", metavar="LIBRARY", help=LIBRARY_HELP)
    _add_method(parser, f"report pairs that score at least this against each other (default: {CLASH_SCORE})")
    parser.add_argument("--spot", action="store_true", help="also list the templates that are too simple to spot")

    parser = command("show", commands.show, "draw ink over its best matches, or draw a library")
    parser.add_argument(
        "file", nargs="?", metavar="FILE", help="an ink file or a library (default: the library in use)"
    )
    parser.add_argument(
        "--output", "-o", required=True, metavar="OUT.svg", help="the SVG file to write, or - for standard output"
    )
    parser.add_argument("--library", metavar="FILE", help=LIBRARY_HELP)
    parser.add_argument("--index", type=int, metavar="N", help="draw only this glyph, counting from 0")
    views = parser.add_mutually_exclusive_group()
    views.add_argument("--explain", action="store_true", help="draw the triangle method's steps")
    views.add_argument("--split", action="store_true", help=SPLIT_HELP)
    _add_method(parser)
    _add_min_size(parser)
    _add_reading(parser)

    parser = command("snap", snapping.snap_files, "fit an exact shape, such as a circle, to each drawing")
    parser.add_argument("files", nargs="+", metavar="FILE", help=FILES_HELP)
    parser.add_argument("--json", action="store_true", help="print one JSON object per glyph")
    parser.add_argument(
        "--output",
        "-o",
        metavar="OUT.svg",
        help="draw the shapes over the ink in this SVG file, or - for standard output",
    )
    parser.add_argument(
        "--kinds",
        type=snapping.kind_names,
        metavar="KIND,KIND",
        help="allow only these kinds of shape, such as circle,arrow; or all",
    )
    parser.add_argument("--min-score", type=float, metavar="SCORE", help="drop shapes that score less (default: 0.5)")
    parser.add_argument(
        "--min-size", type=float, metavar="PIXELS", help="ignore ink with a shorter diagonal (default: 30)"
    )
    _add_reading(parser)

    parser = command("tidy", tidying.tidy_files, "tidy a whiteboard or a page of notes, and export it")
    parser.add_argument("files", nargs="+", metavar="FILE", help=FILES_HELP)
    parser.add_argument("--json", action="store_true", help="print one JSON object per page")
    parser.add_argument(
        "--output",
        "-o",
        metavar="OUT",
        help="export to this .svg, .md, .dot or .excalidraw file; with -, print only the SVG",
    )
    parser.add_argument("--text", action="store_true", help="read the writing, and draw it as text")
    parser.add_argument(
        "--kinds",
        type=snapping.kind_names,
        metavar="KIND,KIND",
        help="allow only these kinds of shape, such as rectangle,arrow",
    )
    _add_reading(parser)

    parser = command("search", searching.search, "find a handwritten word in notebooks and folders")
    parser.add_argument("word", metavar="WORD", help="the word or phrase to find; case is ignored")
    parser.add_argument("files", nargs="+", metavar="FILE", help=FILES_HELP)
    parser.add_argument(
        "--json", action="store_true", help="print one JSON object per matching line, with bounding boxes"
    )
    parser.add_argument(
        "--output",
        "-o",
        metavar="OUT.svg",
        help="also draw the highlighted pages in this SVG file; with -, print only the SVG",
    )
    _add_vocabulary(parser)
    _add_reading(parser)

    parser = command("pad", commands.pad, "open a window for drawing, writing and teaching")
    parser.add_argument(
        "library",
        nargs="?",
        metavar="LIBRARY",
        help="the library file to edit (default: one in your application data folder)",
    )
    parser.add_argument(
        "--start",
        type=groups,
        metavar="GROUPS",
        help=f"the built-in templates for a new library: empty, or some of {', '.join(PAD_GROUPS)}, joined by commas "
        "(default: starter)",
    )
    return top
