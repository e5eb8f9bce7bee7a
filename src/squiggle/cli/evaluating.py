"""The `evaluate` command. It reads and checks all of its input before it writes a picture."""

from argparse import Namespace
from collections import Counter

from .. import drawing
from .._types import Array
from ..formats import Sample
from ..formats._source import composed
from ..gestures._symmetries import SYMMETRIES
from ..gestures.evaluation import EXAMPLES, Evaluation, Result, evaluate
from ..recognizer import Recognizer
from .inputs import answered, blaming, chosen_recognizer, given_settings, read_samples
from .pictures import check_output, write_picture
from .teaching import as_template
from .terminal import counted, note, progress, say, table

MOST_LISTED = 20  # labels in a note

Answers = Counter[tuple[str, str | None]]


def _labelled_samples(arguments: Namespace) -> list[Sample]:
    samples = read_samples(arguments.files, arguments.encoding)
    if arguments.matrix:
        check_output(arguments.matrix, [*arguments.files, arguments.library], samples)
    for sample in samples:
        with blaming(sample):
            if not sample.label:
                raise ValueError("it has no label, and evaluation needs one for every drawing")
    return samples


def _report(samples: list[Sample], header: list[str], rows: list[list[object]], judged: Evaluation) -> None:
    labels, writers = {sample.label for sample in samples}, {sample.writer for sample in samples}
    who = "no writers named" if writers == {None} else counted(len(writers), "writer")
    say(f"{counted(len(samples), 'glyph')}, {counted(len(labels), 'label')}, {who}")
    say()
    table(header, rows)
    if confusions := judged.confusions():
        say()
        table(["drawn", "taken for", ">times"], [[a, b or "(no match)", f"{times:,}"] for a, b, times in confusions])


def _evaluate_set(arguments: Namespace) -> Evaluation:
    settings = Recognizer(**given_settings(arguments)).settings
    symmetries = {symmetry.name: getattr(arguments, symmetry.name) for symmetry in SYMMETRIES}
    samples, examples = _labelled_samples(arguments), arguments.examples or EXAMPLES
    for sample in samples:  # so that a fault is blamed on its file
        as_template(sample, sample.label, {"pixel": settings["pixel"], **symmetries})
    with progress("evaluating") as report:
        evaluation = evaluate(samples, examples=examples, symmetries=symmetries, progress=report, **settings)
    teachers = {"same": "the same writer", "other": "other writers"}
    rows = [[teachers[r.writers], r.examples, f"{r.tested:,}", f"{r.accuracy:.2%}"] for r in evaluation.results]
    if arguments.matrix != "-":
        _report(samples, ["taught by", ">examples", ">tests", ">right"], rows, evaluation)
    if untested := {sample.label for sample in samples} - {label for label, _ in evaluation.answers}:
        note(f"too few drawings to test: {', '.join(sorted(map(str, untested)))}")
    return evaluation


def _points(glyph: list[Array]) -> bytes:
    return b"".join(stroke.tobytes() for stroke in glyph)


def _library_row(kind: str, answers: Answers) -> list[object]:
    right = sum(times for (label, answer), times in answers.items() if answer == label)
    refused, total = sum(times for (_, answer), times in answers.items() if answer is None), answers.total()
    return [kind, f"{total:,}", *(f"{times / total:.2%}" for times in (right, total - right - refused, refused))]


def _evaluate_library(arguments: Namespace) -> Evaluation:
    """Drawings whose label the library lacks are counted apart, since their right answer is no match."""
    if arguments.examples or any(getattr(arguments, symmetry.name) != symmetry.default for symmetry in SYMMETRIES):
        raise ValueError("--library is scored as it is, so --examples and the symmetries do not apply")
    recognizer, samples = chosen_recognizer(arguments), _labelled_samples(arguments)
    names = Counter(composed(template.name) for template in recognizer.templates)
    taught = {_points(template.glyph) for template in recognizer.templates}
    if not (tests := [sample for sample in samples if _points(sample.glyph) not in taught]):
        raise ValueError(f"every drawing is a template of {arguments.library}: test it on others")
    known: Answers = Counter()
    unknown = known.copy()
    for sample, match in answered(tests, "evaluating", recognizer.recognize):
        label = composed(str(sample.label))
        (known if label in names else unknown)[label, composed(match.name) if match else None] += 1

    def evaluation_of(answers: Answers) -> Evaluation:
        return Evaluation([Result("other", max(names.values(), default=0), answers)])

    kinds = {"in the library": known, "not in it": unknown}
    rows = [_library_row(kind, answers) for kind, answers in kinds.items() if answers]
    taken = Counter({(label, answer): times for (label, answer), times in unknown.items() if answer is not None})
    if arguments.matrix != "-":
        _report(samples, ["labels", ">tests", ">right", ">wrong", ">no match"], rows, evaluation_of(known + taken))
    if len(tests) < len(samples):
        note(f"left out {counted(len(samples) - len(tests), 'glyph')} that the library was taught")
    if untested := sorted(names.keys() - {label for label, _ in known}):
        note(f"no drawings to test: {', '.join(untested[:MOST_LISTED])}{', ...' * (len(untested) > MOST_LISTED)}")
    return evaluation_of(known + unknown)


def evaluate_files(arguments: Namespace) -> None:
    evaluation = _evaluate_library(arguments) if arguments.library else _evaluate_set(arguments)
    if arguments.matrix:
        write_picture(drawing.draw_confusions(evaluation), arguments.matrix)
