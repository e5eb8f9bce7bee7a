"""The commands that change a library. Each reads and checks all of its input first."""

import os
from argparse import Namespace
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from .._storage.saving import check_replaceable
from .._types import Template, pack_glyph
from ..formats import Sample
from ..formats._source import composed
from ..gestures._editing import edit_library, read_checked
from ..gestures._symmetries import SYMMETRIES, switched
from ..gestures._teach import find_repeats
from ..gestures.choosing import choose_among
from ..gestures.library import Library, is_library, warn_of_units
from ..recognizer import Recognizer
from .inputs import blaming, given_settings, read_samples
from .terminal import confirm, counted, progress


def _given_options(arguments: Namespace) -> dict[str, Any]:
    """The arguments for `Template` that flags set. They override a library's own."""
    options: dict[str, Any] = {} if arguments.pixel is None else {"pixel": arguments.pixel}
    for symmetry in SYMMETRIES:
        if getattr(arguments, symmetry.name) != symmetry.default:
            options |= switched(symmetry.name, not symmetry.default)
    return options


def as_template(sample: Sample, name: str | None, options: Mapping[str, Any]) -> Template:
    with blaming(sample):
        if not name:
            raise ValueError("it has no label (to teach it, give --name)")
        try:
            return Template(name, pack_glyph(sample.glyph), **options)
        except TypeError as error:  # a library that was edited by hand
            raise ValueError(str(error)) from None


def _new_library(arguments: Namespace) -> Library:
    """An empty library. If the first input is a library, its settings and comments are taken over."""
    source = Library({}, [])
    if is_library(arguments.files[0]):
        with suppress(ValueError):  # a library that does not load is read or refused later, as ink
            source = read_checked(arguments.files[0])
    return Library(Recognizer(**source.settings | given_settings(arguments)).settings, [], source.extras)


def _templates(samples: list[Sample], arguments: Namespace, library: Library) -> Iterator[Template]:
    """The samples as templates, with the library's pixel and its spelling of each name."""
    spellings = {composed(template.name): template.name for template in library.templates}
    flags = _given_options(arguments)
    for sample in samples:
        name = composed(arguments.name or sample.label or "")
        options = {"pixel": library.settings["pixel"], **(sample.options or {}), **flags}
        yield as_template(sample, spellings.get(name, name), options)


def _takes(tracks: list[Sample], arguments: Namespace, library: Library) -> list[Sample]:
    takes = []
    with progress("finding repeats") as report:
        for number, (track, whole) in enumerate(zip(tracks, _templates(tracks, arguments, library), strict=True)):
            with blaming(track):
                if not (cuts := find_repeats(track.glyph, arguments.repeats, pixel=whole.pixel)):
                    raise ValueError(f"no gesture is repeated {arguments.repeats} times in it")
            points = np.vstack(track.glyph)
            takes += [replace(track, glyph=[points[start:end]]) for start, end in cuts]
            report(number / len(tracks))
    return takes


def _chosen(samples: list[Sample], arguments: Namespace, library: Library) -> list[Sample]:
    offered: dict[Template, Sample] = {}
    for template, sample in zip(_templates(samples, arguments, library), samples, strict=True):
        offered.setdefault(template, sample)
    with progress("choosing") as report:
        with_writers = ((template, sample.writer) for template, sample in offered.items())
        return [offered[one] for one in choose_among(with_writers, arguments.choose, library.settings, report)]


def teach(arguments: Namespace) -> None:
    if arguments.name == "":
        raise ValueError("--name must not be empty")
    Recognizer(**given_settings(arguments))  # so that faults show before a pipe is used up
    check_replaceable(arguments.library)
    if os.path.exists(arguments.library):
        empty = read_checked(arguments.library)._replace(templates=[])
    else:
        empty = _new_library(arguments)
    samples = read_samples(arguments.files, arguments.encoding)
    if arguments.name and len(labels := {sample.label for sample in samples} - {None}) > 1:
        raise ValueError(f"--name is for one glyph, but the input has {len(labels)} different labels")
    if arguments.repeats:
        samples = _takes(samples, arguments, empty)
    taught = counted(len(samples), "glyph")
    if arguments.choose:  # before the library is locked, as it may take minutes
        samples = _chosen(samples, arguments, empty)
        taught = f"{len(samples):,} of {taught}"

    def add(library: Library) -> Library:
        added = list(_templates(samples, arguments, library))
        warn_of_units(added, arguments.library)
        return library._replace(templates=library.templates + added)

    total = len(edit_library(arguments.library, add, if_missing=empty).templates)
    confirm(f"taught {taught}; {arguments.library} has {counted(total, 'template')}")


def remove(arguments: Namespace) -> None:
    """A name is found however its accents are encoded, as nobody can see which way that is."""
    names = dict.fromkeys(map(composed, arguments.names))
    removed: list[Template] = []

    def drop(library: Library) -> Library:
        removed.extend(template for template in library.templates if composed(template.name) in names)
        found = {composed(template.name) for template in removed}
        for name in names:
            if name not in found:
                raise ValueError(f"{arguments.library}: no template is named {name!r}, so nothing was removed")
        return library._replace(templates=[kept for kept in library.templates if composed(kept.name) not in names])

    left = len(edit_library(arguments.library, drop).templates)
    confirm(f"removed {counted(len(removed), 'template')}; {arguments.library} has {left:,} left")
