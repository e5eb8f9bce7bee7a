"""Figures on recorded strokes that `../shared/measure` does not hold."""

import numpy as np

from bench.data import read_rows
from squiggle import Recognizer, Template, builtin_templates

from ..shapes import turned


def share_right(recognizer, rows):
    matches = recognizer.recognize_many(row.strokes for row in rows)
    return np.mean([match is not None and match.name == row.label for match, row in zip(matches, rows, strict=True)])


def test_the_built_in_templates_name_dollar1(shared):
    assert share_right(Recognizer(builtin_templates()), read_rows(shared / "data/dollar1.jsonl.gz")) >= 0.95


def test_mmg_turned_by_random_angles(shared):
    rng, rows, shares = np.random.default_rng(0), read_rows(shared / "data/mmg.jsonl.gz"), []
    for writer in sorted({row.writer for row in rows}):
        own = [row for row in rows if row.writer == writer]
        angles = [(row, rng.uniform(0, 360)) for row in own if row.rep >= 3]
        tests = [row._replace(strokes=[turned(stroke, angle) for stroke in row.strokes]) for row, angle in angles]
        for rep in range(3):
            templates = [Template(row.label, row.strokes, rotate=True) for row in own if row.rep == rep]
            shares.append(share_right(Recognizer(templates), tests))
    assert np.mean(shares) >= 0.93
