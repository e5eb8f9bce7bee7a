"""What the networks are fitted to."""

import io
import tarfile
from random import Random

import numpy as np
import pytest

from squiggle.text._extension import compiled
from squiggle.text._notation import SYMBOLS
from squiggle.text._weights import shipped_line_network, shipped_symbol_networks
from training.handwriting.alphabet import CHARACTERS, PLAIN, SHARP_S, SPACE
from training.handwriting.batches import make_batch
from training.handwriting.composing import Composer
from training.handwriting.corpus import Recording, ink_of, load_corpus, placed_character, read_corpus, save_corpus
from training.symbols.examples import MISNAMED, make_examples
from training.symbols.expressions import RULES
from training.symbols.hands import CLASSES, RECORDED, Hands
from training.symbols.language import EDGE, IN_ROW, fit_language
from training.unipen import read_segments

from .printing import glyph_of, ink

needs_hooks = pytest.mark.skipif(not hasattr(compiled, "symbol_features"), reason="a released wheel has no hooks")


@needs_hooks
def test_a_seed_gives_the_same_examples_of_every_relation():
    dash = np.array([(0.0, 0.0), (20.0, 1.0)])
    forms = dict.fromkeys(RECORDED, glyph_of("s")) | {"-": [dash], "_": [dash], "=": [dash, dash + (0, 8)]}
    recordings = [Recording("character", "abc/7", placed_character(*each)) for each in forms.items()]
    hands = Hands([*recordings, Recording("word", "abc/7", ink_of("seas", glyph_of("s")))], 2, Random(0))
    first, again, other = (make_examples(hands, 60, Random(seed)) for seed in (1, 1, 2))
    assert all(np.array_equal(first[name], again[name]) and np.isfinite(first[name]).all() for name in first)
    assert not np.array_equal(first["forms"], other["forms"])
    assert set(first["related"]) == set(range(MISNAMED + 1))
    assert [len(first[name]) for name in ("forms", "pairs", "relations")] == [
        len(first[name]) for name in ("classes", "linked", "related")
    ]


def test_the_grammar_gives_every_symbol_and_the_language_model_knows_what_follows_a_sign():
    assert {word for rule in RULES.values() for choice in rule for word in choice.split()} >= set(SYMBOLS)
    entries, costs = list(SYMBOLS), fit_language(2000, Random(0))
    after_plus = costs[IN_ROW, entries.index("+")]
    assert after_plus[entries.index("x")] < min(after_plus[entries.index("×")], after_plus[EDGE])
    assert costs.shape == shipped_symbol_networks()[2].shape


@pytest.fixture
def archive(tmp_path):
    """A writer's "the cat" in UNIPEN's form, with y up and twice as many points to the inch along it."""
    strokes = [stroke * [1, -2] for stroke in ink("the cat")]
    points = "".join(".PEN_DOWN\n" + "".join(f"{x} {y} 0\n" for x, y in s) + ".PEN_UP\n0 0 0\n" for s in strokes)
    head = ".INCLUDE abc/head.doc\n.INCLUDE abc/ink.dat\n"
    files = {
        "include/abc/head.doc": ".X_POINTS_PER_INCH 100\n.Y_POINTS_PER_INCH 200\n.WRITER_ID 7\n",
        "include/abc/ink.dat": ".PEN_DOWN\n.COMMENT a component with no points has no number\n" + points,
        "data/2/abc/a.dat": head + '.SEGMENT CHARACTER 4:3-4:9 ? "\\""\n.SEGMENT CHARACTER 0,2 OK "t"\n',
        "data/7/abc/a.dat": head + '.SEGMENT WORD 0-7 OK "the"\n.SEGMENT WORD 8-14 BAD "cot"\n',
        "data/8/abc/a.dat": head + '.SEGMENT TEXT 0-14 GOOD "the cat"\n',
    }
    with tarfile.open(tmp_path / "unipen.tar.bz2", "w:bz2") as file:
        for name, text in files.items():
            member = tarfile.TarInfo(f"release/{name}")
            member.size = len(text)
            file.addfile(member, io.BytesIO(text.encode()))
    return tmp_path / "unipen.tar.bz2"


def test_unipens_segments_are_read(archive):
    part, letter, word, text = read_segments(archive)
    assert [(each.level, each.label, len(each.strokes)) for each in (letter, word, text)] == [
        ("character", "t", 2), ("word", "the", 4), ("text", "the cat", 8),
    ]  # fmt: skip
    assert (part.label, part.writer) == ('"', "abc/7")
    np.testing.assert_allclose(part.strokes[0], ink("the cat")[2][3:10], atol=1e-3)


def test_a_seed_and_a_step_give_the_same_batch_and_its_answers_fit_its_frames(archive, tmp_path):
    characters = [
        Recording("character", "abc/7", placed_character(each, glyph_of("s"))) for each in PLAIN if each != SHARP_S
    ]
    save_corpus(read_corpus(archive) + characters, tmp_path / "corpus.npz")
    composer = Composer(load_corpus(tmp_path / "corpus.npz"), 0)
    first, again, other = (make_batch(composer, 4, 0, step) for step in (1, 1, 2))
    assert all(np.array_equal(first[name], again[name], equal_nan=True) for name in first)
    assert not np.array_equal(first["features"], other["features"])
    assert np.isfinite(first["features"]).all()
    answers = np.split(first["classes"], np.cumsum(first["spans"][:-1, 2]))
    for (start, frames, _), classes in zip(first["spans"], answers, strict=True):
        assert first["expected"][start : start + frames].any(axis=0)[classes[classes != SPACE]].all()


def test_the_shipped_networks_have_the_alphabet_that_training_gives():
    assert shipped_line_network()[1] == CHARACTERS
    assert len(CHARACTERS) == 2 + 94 + 3 + 53
    assert shipped_symbol_networks()[1] == CLASSES
