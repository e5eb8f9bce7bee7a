"""The commands that recognize, check and show. Each reads and checks all of its input before it writes a picture."""

import json
from argparse import Namespace
from typing import Any

from .. import drawing
from .._types import Match
from ..drawing.style import symmetry_notes
from ..formats import Sample
from ..gestures import library
from ..gestures.clashes import CLASH_SCORE, check
from ..gestures.part import Part
from ..gestures.spotting import too_simple_to_spot
from ..recognizer import Recognizer
from .inputs import answered, blaming, chosen_recognizer, read_samples
from .interrupts import exiting_on_ctrl_c
from .pictures import MOST_SHOWN, check_output, write_picture
from .terminal import counted, note, progress, say, table

TOO_SIMPLE = {
    "tap": "a tap is never spotted",
    "line": "a straight line is never spotted",
    "bend": "it turns so little that ordinary movement draws it",
}


def _ranked(recognizer: Recognizer, samples: list[Sample], k: int) -> list[tuple[Sample, list[Match]]]:
    return answered(samples, "recognizing", lambda glyph: recognizer.rank(glyph, k))


def _split(recognizer: Recognizer, samples: list[Sample]) -> list[tuple[Sample, list[Part]]]:
    if recognizer.method != "elastic":
        raise ValueError("--split needs the elastic method: give --method elastic")
    return answered(samples, "splitting", recognizer.split)


def _part_matches(recognizer: Recognizer, sample: Sample, part: Part, k: int) -> list[Match]:
    if k > 1:
        return recognizer.rank([sample.glyph[number] for number in part.strokes], k)
    return [part.match] if part.match else []


def _answers(arguments: Namespace) -> list[tuple[dict[str, Any], list[Match]]]:
    """For each glyph, the columns that identify it, and its matches."""
    recognizer, samples = chosen_recognizer(arguments), read_samples(arguments.files, arguments.encoding)

    def source(sample: Sample) -> dict[str, Any]:
        return {"file": sample.file, "index": sample.index, "label": sample.label}

    if not arguments.split:
        return [(source(sample), matches) for sample, matches in _ranked(recognizer, samples, arguments.top)]
    return [
        (source(sample) | {"strokes": part.strokes}, _part_matches(recognizer, sample, part, arguments.top))
        for sample, parts in _split(recognizer, samples)
        for part in parts
    ]


def recognize(arguments: Namespace) -> None:
    answers = _answers(arguments)
    if arguments.json:
        for source, matches in answers:
            top = [{"name": match.name, "score": round(match.score, 4)} for match in matches]
            row = source | (top[0] if top else {"name": None, "score": None})
            say(json.dumps(row | {"top": top} if arguments.top > 1 else row))
        return
    rows: list[list[object]] = []
    for source, matches in answers:
        cells = [source["file"], source["index"], source["label"] or ""]
        if arguments.split:
            cells.append(",".join(map(str, source["strokes"])))
        for place, (name, score) in enumerate([(m.name, f"{m.score:.2f}") for m in matches] or [("(no match)", "")]):
            rows.append([*([""] * len(cells) if place else cells), name, score])
    table(["file", ">index", "label", *["strokes"] * arguments.split, "name", ">score"], rows)


def list_templates(arguments: Namespace) -> None:
    templates = chosen_recognizer(arguments).templates
    rows = [[t.name, len(t.glyph), sum(map(len, t.glyph)), ", ".join(symmetry_notes(t))] for t in templates]
    table(["name", ">strokes", ">points", "symmetries"], rows)


def _list_clashes(recognizer: Recognizer, least: float) -> None:
    with progress("checking") as report:
        clashes = check(recognizer, min_score=least, progress=report)
    if not clashes:
        say(f"no likely confusions among {counted(len(recognizer), 'template')}")
        return
    rows = [
        [drawn.name, rival.name, f"{score:.2f}", f"{rival.name} allows {' and '.join(causes)}" if causes else "alike"]
        for drawn, rival, score, causes in clashes
    ]
    table(["drawn", "also matches", ">score", "cause"], rows)


def check_library(arguments: Namespace) -> None:
    recognizer = chosen_recognizer(arguments)
    _list_clashes(recognizer, CLASH_SCORE if arguments.min_score is None else arguments.min_score)
    if arguments.spot:
        say()
        if simple := dict.fromkeys((t.name, TOO_SIMPLE[kind]) for t, kind in too_simple_to_spot(recognizer.templates)):
            table(["too simple to spot", "cause"], list(simple))
        else:
            say("no template is too simple to spot")


def _ink_picture(arguments: Namespace) -> str:
    recognizer, samples = chosen_recognizer(arguments), read_samples([arguments.file], arguments.encoding)
    check_output(arguments.output, [arguments.file, arguments.library], samples)
    most = 1 if arguments.explain else MOST_SHOWN
    if arguments.index is not None:
        if not 0 <= arguments.index < len(samples):
            raise ValueError(f"{arguments.file}: no glyph {arguments.index}: it has {counted(len(samples), 'glyph')}")
        samples = [samples[arguments.index]]
    if len(samples) > most:
        note(f"{arguments.file}: drawing the first {counted(most, 'glyph')} of {len(samples):,}; --index picks another")
    if arguments.explain:
        with blaming(samples[0]):
            return drawing.draw_explanation(samples[0].glyph, recognizer.explain(samples[0].glyph))
    if arguments.split:
        return drawing.draw_parts((sample.glyph, parts) for sample, parts in _split(recognizer, samples[:most]))
    inks = [(sample.glyph, best) for sample, best in _ranked(recognizer, samples[:most], 3)]
    return drawing.draw_matches(inks, labels=(sample.label for sample in samples))


def show(arguments: Namespace) -> None:
    if arguments.file is not None and not library.is_library(arguments.file):
        picture = _ink_picture(arguments)
    elif arguments.explain or arguments.index is not None:
        raise ValueError("--explain and --index need a file of ink")
    elif arguments.split:
        raise ValueError("--split needs a file of ink")
    else:
        recognizer = Recognizer.load(arguments.file, y_up=False) if arguments.file else chosen_recognizer(arguments)
        check_output(arguments.output, [arguments.file, arguments.library])
        picture = drawing.draw_gallery(recognizer.templates)
    write_picture(picture, arguments.output)


def pad(arguments: Namespace) -> None:
    with exiting_on_ctrl_c():
        from ..pad import run  # This import says how to install Qt, if Qt is missing.

    run(arguments.library, start=arguments.start)
