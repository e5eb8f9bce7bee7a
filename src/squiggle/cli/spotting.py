"""The `spot` command."""

import json
from argparse import Namespace

from .. import drawing
from .._types import Array
from ..formats import Sample
from ..gestures.spotting import Spot, Spotter
from .inputs import answered, chosen_recognizer, given_settings, read_samples
from .pictures import MOST_SHOWN, check_one_use_of_stdout, check_output, write_picture
from .terminal import counted, note, say, table


def _spots_in(track: list[Array], spotter: Spotter) -> list[Spot]:
    """The end of each stroke counts as the pointer being lifted."""
    spots: list[Spot] = []
    for stroke in track:
        spots += filter(None, map(spotter.move, stroke[:, 0], stroke[:, 1]))
        spots += iter(spotter.lift, None)
    return spots


def _list_spots(tracks: list[tuple[Sample, list[Spot]]], as_json: bool) -> None:
    found = [(sample.file, sample.index, s.start, s.end, s.match) for sample, spots in tracks for s in spots]
    if as_json:
        for file, index, start, end, match in found:
            place = {"file": file, "index": index, "start": start, "end": end}
            say(json.dumps(place | {"name": match.name, "score": round(match.score, 4)}))
    elif found:
        rows = [[file, index, start, end, match.name, f"{match.score:.2f}"] for file, index, start, end, match in found]
        table(["file", ">index", ">start", ">end", "name", ">score"], rows)
    else:
        say(f"no gestures in {counted(len(tracks), 'track')}")


def spot(arguments: Namespace) -> None:
    check_one_use_of_stdout(arguments.json, arguments.output)
    recognizer = chosen_recognizer(arguments)
    limits = {name: value for name, value in given_settings(arguments).items() if name in ("min_size", "min_score")}
    recognizer.spotter(**limits)  # so that the triangle method is refused before a pipe is used up
    samples = read_samples(arguments.files, arguments.encoding)
    if arguments.output:
        check_output(arguments.output, [*arguments.files, arguments.library], samples)
    tracks = answered(samples, "spotting", lambda glyph: _spots_in(glyph, recognizer.spotter(**limits)))
    if arguments.output != "-":
        _list_spots(tracks, arguments.json)
    if arguments.output:
        if sum(1 + len(spots) for _, spots in tracks) > MOST_SHOWN:
            note(f"drawing only the first {MOST_SHOWN} tracks and gestures")
        picture = drawing.draw_spots(((sample.glyph, spots) for sample, spots in tracks), most=MOST_SHOWN)
        write_picture(picture, arguments.output, quietly=arguments.json)
