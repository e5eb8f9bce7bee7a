"""The commands that change a library. Each reads and checks all of its input first."""

import os
from argparse import Namespace
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from .._editing import edit_library, read_checked
from .._storage.saving import check_replaceable
from .._symmetries import SYMMETRIES, switched
from .._types import Template, pack_glyph
from ..formats import Sample
from ..formats._source import composed
from ..library import Library, is_library, warn_of_units
from ..recognizer import Recognizer
from .inputs import blaming, given_settings, read_samples
from .terminal import confirm, counted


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
    """One that is taught from a library takes its settings and comments, so that teaching converts it."""
    source = Library({}, [])
    if is_library(arguments.files[0]):
        with suppress(ValueError):  # one that does not load may still be read as ink, or is refused then
            source = read_checked(arguments.files[0])
    return Library(Recognizer(**source.settings | given_settings(arguments)).settings, [], source.extras)


def teach(arguments: Namespace) -> None:
    if arguments.name == "":
        raise ValueError("--name must not be empty")
    Recognizer(**given_settings(arguments))  # so that faults show before a pipe is used up
    check_replaceable(arguments.library)
    if os.path.exists(arguments.library):
        empty = read_checked(arguments.library)._replace(templates=[])
    else:
        empty = _new_library(arguments)
    samples, flags = read_samples(arguments.files, arguments.encoding), _given_options(arguments)
    if arguments.name and len(labels := {sample.label for sample in samples} - {None}) > 1:
        raise ValueError(f"--name is for one glyph, but the input has {len(labels)} different labels")

    def add(library: Library) -> Library:
        spellings = {composed(template.name): template.name for template in library.templates}
        templates = library.templates.copy()
        for sample in samples:
            name = composed(arguments.name or sample.label or "")
            options = {"pixel": library.settings["pixel"], **(sample.options or {}), **flags}
            templates.append(as_template(sample, spellings.get(name, name), options))
        warn_of_units(templates[len(library.templates) :], arguments.library)
        return library._replace(templates=templates)

    total = len(edit_library(arguments.library, add, if_missing=empty).templates)
    confirm(f"taught {counted(len(samples), 'glyph')}; {arguments.library} has {counted(total, 'template')}")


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
