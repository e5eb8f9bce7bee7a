"""The triangle method against what the paper's listing answers on recorded strokes."""

import gzip
import json

import numpy as np
import pytest

from bench.data import paper_experiment, read_rows
from squiggle import Recognizer, Template


@pytest.fixture(scope="module")
def strokes(shared):
    return [row.strokes for row in read_rows(shared / "data/dollar1.jsonl.gz")]


def papers_recognizer(shared, **options):
    rows = read_rows(shared / "data/web-templates.jsonl")
    return Recognizer([Template(row.label, row.strokes, **options) for row in rows], method="triangle")


@pytest.mark.parametrize("column", ["upright", "rotate", "rotate_mirror"])
def test_every_answer_is_the_listings(shared, strokes, column):
    recognizer = papers_recognizer(shared, rotate="rotate" in column, mirror="mirror" in column)
    with gzip.open(shared / "oracle/answers.jsonl.gz", "rt") as lines:
        answers = [answer for answer in map(json.loads, lines) if answer[column]]
    matches = recognizer.recognize_many(strokes[answer["row"]] for answer in answers)
    assert len(matches) >= 5279
    assert [match.name for match in matches] == [answer[column][0] for answer in answers]
    np.testing.assert_allclose(
        [m.distance for m in matches], [answer[column][1] for answer in answers], rtol=1e-9, atol=1e-12
    )


def test_every_stage_is_the_listings(shared, strokes):
    recognizer = papers_recognizer(shared)
    for stages in map(json.loads, (shared / "oracle/stages.jsonl").read_text().splitlines()):
        steps = recognizer.explain(strokes[stages["row"]])
        assert steps.regularized == stages["regularized"]
        assert steps.milestones.tolist() == stages["milestones"]
        assert (steps.ntm.min(), steps.ntm.max()) == (stages["ntm_min"], stages["ntm_max"])
        assert (steps.kind == "line", steps.pivot) == (stages["line"], stages["pivot"])
        assert [list(triangle) for triangle in steps.triangles] == stages["triangles"]


def test_table_1(shared):
    _, rows = paper_experiment(shared / "data")
    matches = papers_recognizer(shared).recognize_many(row.strokes for row in rows)
    assert sum(match is not None and match.name == row.label for match, row in zip(matches, rows, strict=True)) == 4707
