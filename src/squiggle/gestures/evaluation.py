"""How well a gesture set would work, judged from recorded drawings of it."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal, Protocol, TypeAlias

from .._notebook import svg_of
from .._types import Array, Glyph, Template
from ..recognizer import Recognizer

EXAMPLES = (1, 3, 5)  # of each glyph, to teach
ROUNDS = 3  # different choices of examples, where there are enough drawings

Writers = Literal["same", "other"]
Drawings = dict[str, list[Template]]  # one writer's, by label
Trial = tuple[list[Template], list[Template]]  # what is taught, and what is tested


class Labelled(Protocol):
    @property
    def glyph(self) -> list[Array]: ...
    @property
    def label(self) -> str | None: ...
    @property
    def writer(self) -> str | None: ...


AnySample: TypeAlias = Labelled | tuple[str, Glyph] | tuple[str, Glyph, str | None]


@dataclass(frozen=True)
class Result:
    """The outcome of one experiment of `evaluate`.

    Attributes:
        writers: "same" if the templates were drawn by the writer being tested, or "other" if by other writers.
        examples: The number of templates taught for each label.
        answers: How often each (label, answer) pair occurred. The answer is None where nothing matched.
    """

    writers: Writers
    examples: int
    answers: Counter[tuple[str, str | None]]

    @property
    def tested(self) -> int:
        """The number of recognitions that were scored."""
        return self.answers.total()

    @property
    def accuracy(self) -> float:
        """The fraction of the answers that were right, from 0 to 1."""
        return sum(count for (label, answer), count in self.answers.items() if label == answer) / self.tested


@dataclass(frozen=True)
class Evaluation:
    """What `evaluate` returns. `results` has a `Result` for each choice of writers and number of examples."""

    results: list[Result]

    @property
    def answers(self) -> Counter[tuple[str, str | None]]:
        """The confusion matrix: how often each (label, answer) pair occurred, over all the results."""
        return sum((result.answers for result in self.results), Counter())

    def confusions(self, count: int = 10) -> list[tuple[str, str | None, int]]:
        """Return up to `count` of the commonest mistakes, as (label, answer, times)."""
        mistakes = [(label, answer, times) for (label, answer), times in self.answers.most_common() if label != answer]
        return mistakes[:count]

    def _repr_svg_(self) -> str:
        return svg_of(self)


def _same_writer(writers: list[Drawings], examples: int) -> Iterator[Trial]:
    for drawings in writers:
        for start in range(min(ROUNDS, max(map(len, drawings.values())))):
            turns = [glyphs[start % len(glyphs) :] + glyphs[: start % len(glyphs)] for glyphs in drawings.values()]
            yield [t for glyphs in turns for t in glyphs[:examples]], [t for glyphs in turns for t in glyphs[examples:]]


def _other_writers(writers: list[Drawings], examples: int) -> Iterator[Trial]:
    for number, drawings in enumerate(writers):
        for start in range(1, 1 + min(ROUNDS, len(writers) - examples)):
            teachers = (writers[(number + start + i) % len(writers)] for i in range(examples))
            taught = [glyphs[0] for teacher in teachers for glyphs in teacher.values()]
            known = {template.name for template in taught}
            yield taught, [t for label, glyphs in drawings.items() if label in known for t in glyphs]


def _parts(sample: Any) -> tuple[Any, Glyph, str | None]:
    """Return a sample's label, glyph and writer."""
    if hasattr(sample, "label") and hasattr(sample, "glyph"):
        return sample.label, sample.glyph, getattr(sample, "writer", None)
    if isinstance(sample, tuple | list) and len(sample) in (2, 3) and isinstance(sample[0], str | None):
        return sample[0], sample[1], sample[2] if len(sample) == 3 else None
    raise TypeError("it must be a Sample, (label, glyph) or (label, glyph, writer), with text for a label")


def as_templates(samples: Iterable[AnySample], options: dict[str, Any]) -> Iterator[tuple[Template, str | None]]:
    """Return each sample as a template that is named by its label, with its writer."""
    Template("options", [(0, 0)], **options)  # so that a fault in them is not blamed on a sample
    for number, sample in enumerate(samples):
        try:
            label, glyph, writer = _parts(sample)
            if label:
                hash(writer)  # so that a list in its place is blamed on its sample
                yield Template(label, glyph, **options), writer
        except (TypeError, ValueError) as error:
            raise (TypeError if isinstance(error, TypeError) else ValueError)(f"sample {number}: {error}") from None
        if not label:
            raise ValueError(f"sample {number} has no label, and every sample needs one")


def _by_writer(samples: Iterable[AnySample], options: dict[str, Any]) -> list[Drawings]:
    by_writer: dict[str | None, Drawings] = defaultdict(lambda: defaultdict(list))
    for template, writer in as_templates(samples, options):
        by_writer[writer][template.name].append(template)
    return list(by_writer.values())


def evaluate(
    samples: Iterable[AnySample],
    *,
    examples: Sequence[int] = EXAMPLES,
    symmetries: dict[str, bool] | None = None,
    progress: Callable[[float], object] | None = None,
    **settings: Any,
) -> Evaluation:
    """Measure a gesture set's accuracy, by teaching some labelled samples and testing on the rest.

    Return an `Evaluation`, with the accuracy of each experiment that the data allows, and the confusion matrix.

    Args:
        samples: Each is a `Sample`, (label, glyph) or (label, glyph, writer). Samples without a writer count as one
            writer's.
        examples: The numbers of templates to teach for each label.
        symmetries: The symmetry flags for every template, such as {"rotate": True}.
        progress: A function that is called from time to time with the fraction done, from 0 to 1.
        settings: Keyword arguments for `Recognizer`.
    """
    if not examples or min(examples) < 1:
        raise ValueError(f"examples must be a list of numbers that are at least 1, not {examples}")
    writers = _by_writer(samples, {"pixel": Recognizer(**settings).pixel, **(symmetries or {})})

    protocols: dict[Writers, Callable[[list[Drawings], int], Iterator[Trial]]]
    protocols = {"same": _same_writer, "other": _other_writers}
    results = [Result(who, count, Counter()) for who in protocols for count in sorted(set(examples))]
    trials = [(r, *trial) for r in results for trial in protocols[r.writers](writers, r.examples) if trial[1]]
    if not trials:
        raise ValueError(f"too few samples: a label needs over {min(examples)} drawings, by one writer or several")
    for number, (result, taught, tested) in enumerate(trials, 1):
        matches = Recognizer(taught, **settings).recognize_many(template.glyph for template in tested)
        result.answers.update((t.name, match.name if match else None) for t, match in zip(tested, matches, strict=True))
        if progress:
            progress(number / len(trials))
    return Evaluation([result for result in results if result.answers])
