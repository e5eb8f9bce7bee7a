"""Choosing a few templates out of many labelled drawings.

1. Up to 100 drawings of each label are candidates, spread over its writers.
2. Every drawing is compared with the candidates of its own label, and of the three nearest others.
3. Candidates are added greedily and then swapped, for the fewest drawings that are nearer to a wrong name.
"""

from collections.abc import Callable, Iterable
from itertools import islice
from numbers import Integral
from typing import Any

from ..._types import Template
from ...recognizer import Recognizer
from ..evaluation import AnySample, as_templates
from ._comparing import compare, find_rivals
from ._drawings import Drawings, Report
from ._selecting import select

__all__ = ["choose_among", "choose_templates"]

MOST_SAMPLES = 1_000_000
RANKED, COMPARED = 0.12, 0.95  # roughly the shares of the time that have gone after those steps


def _stage(progress: Callable[[float], object] | None, start: float, end: float) -> Report:
    return lambda done: progress and progress(start + (end - start) * done)


def choose_among(
    templates: Iterable[tuple[Template, str | None]],
    per_name: int,
    settings: dict[str, Any],
    progress: Callable[[float], object] | None = None,
) -> list[Template]:
    """As `choose_templates`, for templates that are already made, each with its writer."""
    offered = list(islice(templates, MOST_SAMPLES + 1))
    if len(offered) > MOST_SAMPLES:
        raise ValueError(f"there are more than {MOST_SAMPLES:,} samples: choose from a subset")
    drawings = Drawings(offered, per_name)
    chosen = drawings.candidates
    if any(len(candidates) > per_name for candidates in chosen):
        any_score = settings | {"min_score": 0.0}
        rivals = find_rivals(drawings, any_score, _stage(progress, 0, RANKED))
        tables = compare(drawings, rivals, any_score, _stage(progress, RANKED, COMPARED))
        columns = select(tables, rivals.shape, per_name, settings["min_score"], _stage(progress, COMPARED, 1))
        chosen = [[candidates[column] for column in own] for candidates, own in zip(chosen, columns, strict=True)]
    if progress:
        progress(1.0)
    return [drawings.templates[number] for own in chosen for number in sorted(own)]


def choose_templates(
    samples: Iterable[AnySample],
    *,
    per_name: int = 5,
    symmetries: dict[str, bool] | None = None,
    progress: Callable[[float], object] | None = None,
    **settings: Any,
) -> list[Template]:
    """Choose from labelled samples the few templates that best recognize the rest, and return them as a list.

    If the samples have writers, it chooses the templates that best recognize other writers' samples.

    Args:
        samples: Up to 1,000,000 samples. Each is a `Sample`, (label, glyph) or (label, glyph, writer).
        per_name: The greatest number of templates to choose for each label.
        symmetries: The symmetry flags for every template, such as {"rotate": True}.
        progress: A function that is called from time to time with the fraction done, from 0 to 1.
        settings: Keyword arguments for `Recognizer`.
    """
    if not isinstance(per_name, Integral):
        raise TypeError(f"per_name must be a whole number, not {type(per_name).__name__}")
    if per_name < 1:
        raise ValueError(f"per_name must be at least 1, not {per_name}")
    settings = Recognizer(**settings).settings
    templates = as_templates(samples, {"pixel": settings["pixel"], **(symmetries or {})})
    return choose_among(templates, int(per_name), settings, progress)
