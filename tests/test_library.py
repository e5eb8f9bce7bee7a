"""Saving, loading and pickling."""

import copy
import gzip
import json
import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from squiggle import Recognizer, Template, builtin_templates, check
from squiggle._storage import decoding
from squiggle._types import PackedGlyph
from squiggle.cli import main
from squiggle.gestures import library

from .shapes import CARET, HOOK, V, arc, scribble, taught

VERSION_2 = """{
  "format": "squiggle-library",
  "version": 2,
  "settings": {"method": "triangle", "pixel": 0.5, "min_score": 0.25, "min_size": 8.0, \
"milestones": 12, "triangles": 6},
  "templates": [
    {"name": "é", "pixel": 0.5, "rotate": true, "mirror": false, "skew": true, "reverse": false, "any_start": false, \
"stretch": true, "strokes": [
      [[0, 0], [50.5, 100]],
      [[100, 0]]
    ]}
  ]
}
"""


@pytest.fixture
def path(tmp_path):
    return tmp_path / "library.json"


@pytest.fixture(params=["library.json", "library.npz"])
def either(tmp_path, request):
    return tmp_path / request.param


def test_version_2_is_read_and_written(path):
    recognizer = Recognizer(method="triangle", pixel=0.5, min_score=0.25, min_size=8, milestones=12, triangles=6)
    recognizer.add("é", [[(0, 0), (50.5, 100)], [(100, 0)]], rotate=True, stretch=True)
    recognizer.save(path)
    assert path.read_text("utf-8") == VERSION_2
    loaded = Recognizer.load(str(path))
    assert (loaded.settings, loaded.templates) == (recognizer.settings, recognizer.templates)


def test_round_trips_give_identical_answers(method, either):
    rng = np.random.default_rng(0)
    recognizer = Recognizer(builtin_templates(), method=method, pixel=1 / 3, min_size=2.5)
    for name in ('</text>"\\\n\x1b', "\ud800", "丸\u2028"):
        recognizer.add(name, [scribble(rng), [(-0.0, 1e-300)]], mirror=True, skew=False, any_start=True)
    recognizer.save(either)
    glyphs = [scribble(rng) for _ in range(50)]
    for twin in (Recognizer.load(either), pickle.loads(pickle.dumps(recognizer)), copy.deepcopy(recognizer)):
        assert (twin.settings, twin.templates) == (recognizer.settings, recognizer.templates)
        assert twin.recognize_many(glyphs) == recognizer.recognize_many(glyphs)


def test_a_library_too_large_to_load_is_not_saved(either, monkeypatch):
    monkeypatch.setattr(decoding, "MAX_BYTES", 2**20)
    with pytest.raises(ValueError, match="over the limit of 1 MB"):
        taught("elastic", **{"v" * 2**20: V}).save(either)
    assert list(either.parent.iterdir()) == []


def test_nor_is_one_of_too_many_templates(either):
    with pytest.raises(ValueError, match=r"not saved.*100,000 templates"):
        library.write_library(either, library.Library({}, [Template("v", V)] * 100_001))


def test_an_empty_library(either):
    Recognizer().save(either)
    assert Recognizer.load(either).templates == []


@given(st.lists(st.floats(-1e6, 1e6) | st.sampled_from([-0.0, -10.0, 100.0, 1e-300]), min_size=2, max_size=2))
def test_every_bit_of_a_coordinate_comes_back(point):
    saved = library.Library({}, [Template("dot", [point], pixel=20)])
    assert library.parse_library(b"".join(library._json.chunks(saved)), "name").templates == saved.templates


def by_hand(path, *templates, **others):
    document = {"templates": templates, "format": "squiggle-library", "version": 2, "settings": {}} | others
    path.write_text(json.dumps(document))
    return path


def test_a_template_with_no_pixel_has_its_librarys(path):
    small = (V / 800).tolist()
    templates = [{"name": "v", "strokes": small}, {"name": "hook", "strokes": HOOK.tolist(), "pixel": 1}]
    recognizer = Recognizer.load(by_hand(path, *templates, settings={"pixel": 1 / 800}))
    assert recognizer.templates == [Template("v", small, pixel=1 / 800), Template("hook", HOOK)]
    assert recognizer.recognize(small).score > 0.99


FULL_STOP = Template("。", arc(radius=3) + 20, pixel=0.5).replace(pixel=1)


def test_one_small_mark_does_not_put_a_librarys_units_in_doubt(either):
    """Any warning fails a test."""
    Recognizer([Template("v", V), Template("hook", HOOK), FULL_STOP]).save(either)
    for recognizer in (Recognizer.load(either), Recognizer.load(either, y_up=True)):
        assert len(pickle.loads(pickle.dumps(recognizer))) == 3
        assert check(recognizer) == []
    with pytest.warns(UserWarning, match="set pixel"):
        Template("。", FULL_STOP.glyph)


def test_a_library_in_other_units_warns_once_and_names_a_template(either):
    small = [Template(name, glyph / 800, pixel=0.5).replace(pixel=1) for name, glyph in (("v", V), ("hook", HOOK))]
    Recognizer([Template("caret", CARET), *small]).save(either)
    with pytest.warns(UserWarning, match=r"library\.\w+: 2 of 3 templates, such as 'v', .* set pixel") as caught:
        Recognizer.load(either)
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize(
    ("points", "ends"),
    [(2, []), (0, []), (0, [0]), (2, [1]), (2, [3]), (2, [1, 1, 2]), (2, [-1, 2]), (2, [2**31 - 1, 2]), (1.5, [1])],
)
def test_a_packed_glyph_whose_ends_do_not_fit_is_refused(points, ends):
    with pytest.raises(ValueError, match="ends"):
        PackedGlyph(bytes(int(16 * points)), np.array(ends, np.intc).tobytes())


def test_unknown_keys_are_saved_again(tmp_path, either):
    extras = {"comment": "mine \ud800", "retired": [{"name": "old", "strokes": [[[0, 0], [1.5, 2]]]}], "names": None}
    recognizer = Recognizer.load(by_hand(tmp_path / "first.json", **extras))
    recognizer.add("v", V)
    pickle.loads(pickle.dumps(recognizer)).save(either)
    Recognizer.load(either).save(tmp_path / "last.json")
    document = json.loads((tmp_path / "last.json").read_bytes())
    assert ({key: document[key] for key in extras}, len(document["templates"])) == (extras, 1)


def test_a_library_is_used_where_y_is_up_and_saved_as_it_was(method, either):
    taught(method, v=V, caret=CARET).save(either)
    before, upright = either.read_bytes(), Recognizer.load(either, y_up=True)
    drawn_v = V * (1, -1) + (0, 600)
    match = upright.recognize(drawn_v)
    assert (match.name, Recognizer.load(either).recognize(drawn_v).name) == ("v", "caret")
    np.testing.assert_allclose(match.shadow[0], drawn_v, atol=1)
    upright.save(either)
    assert either.read_bytes() == before
    upright.add("hook", HOOK * (1, -1))
    upright.save(either)
    assert Recognizer.load(either).recognize(HOOK).score > 0.99


def made_where_y_is_up(path):
    """Each has a v, a caret and a hook, and is the result of another way to such a recognizer."""
    builtins = builtin_templates("v", "caret", y_up=True)
    Recognizer(builtin_templates("v", "caret")).save(path)
    one_by_one, relearned = Recognizer(), Recognizer(builtins)
    for template in builtins:
        one_by_one.add_template(template)
        relearned.remove(template)
        relearned.add(template.name, template.glyph)
    for recognizer in (
        Recognizer(builtins),
        one_by_one,
        relearned,
        Recognizer(relearned.templates),
        Recognizer(template.replace(reverse=True) for template in builtins),
        Recognizer(pickle.loads(pickle.dumps(builtins))),
        pickle.loads(pickle.dumps(Recognizer(builtins))),
        Recognizer(Recognizer.load(path, y_up=True).templates, min_score=0.5),
    ):
        recognizer.add("hook", HOOK * (1, -1) + 100)
        yield recognizer


def test_what_is_made_where_y_is_up_loads_the_right_way_up_for_everyone(either):
    for recognizer in made_where_y_is_up(either):
        recognizer.save(either)
        for y_up, sign in ((True, -1), (None, -1), (False, 1)):
            loaded = Recognizer.load(either, y_up=y_up)
            assert [loaded.recognize(glyph * (1, sign)).name for glyph in (V, CARET, HOOK)] == ["v", "caret", "hook"]
            loaded.save(either)
        assert Recognizer.load(either).templates == recognizer.templates


def test_the_command_takes_such_a_library_with_y_down_and_teaching_keeps_its_default(either, tmp_path, capsys):
    Recognizer(builtin_templates("v", "caret", y_up=True)).save(either)
    (ink := tmp_path / "ink.json").write_text(json.dumps([V.tolist()]))
    assert main(["recognize", str(ink), "--library", str(either), "--json"]) == 0
    assert '"caret"' not in capsys.readouterr().out
    assert main(["teach", str(either), str(ink), "--name", "mine"]) == 0
    assert Recognizer.load(either).templates[-1] == Template("mine", V * (1, -1) + 0)


def test_saving_with_y_up_false_stores_the_numbers_as_they_are(either):
    templates = builtin_templates("v", y_up=True)
    Recognizer(templates).save(either, y_up=False)
    assert Recognizer.load(either).templates == templates


def test_what_was_taught_where_y_is_up_can_be_saved_for_the_pad(either):
    Recognizer(builtin_templates("v", "caret", y_up=True)).save(either, y_up=True)
    assert Recognizer.load(either).recognize(V).name == "v"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_a_library_that_an_editor_saved_again(path, encoding):
    path.write_bytes(VERSION_2.replace("\n", "\r\n").encode(encoding))
    assert Recognizer.load(path).templates[0].name == "é"


def test_every_truncation_is_called_one(path):
    data = VERSION_2.encode()
    for length in range(len(data) - 1):
        path.write_bytes(data[:length])
        with pytest.raises(ValueError, match=r"library\.json: .*truncated"):
            Recognizer.load(path)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x,y\n1,2", "not a Squiggle library"),
        ("[[1, 2]]", "not a Squiggle library"),
        ("[" * 100_000, "not a Squiggle library"),
        ("\0\1\2", "not a Squiggle library"),
        (VERSION_2.replace('"version": 2', '"version": 3'), "version 3 is newer"),
        (VERSION_2.replace('"version": 2', '"version": "1"'), "whole number"),
        (VERSION_2.replace("[100, 0]", "[100, NaN]"), "template 0: point 0 of stroke 1"),
        (VERSION_2.replace("[100, 0]", "[100 0]"), "line 8, column 13: the library is damaged"),
        (VERSION_2.replace('"rotate"', '"spin"'), "template 0: .*spin"),
        (VERSION_2.replace('"rotate"', '"a\\nb"'), r"template 0: unknown keys \['a\\nb'\]"),
        (VERSION_2.replace('"name"', '"title"'), 'template 0: .*"name"'),
        (VERSION_2.replace('"milestones": 12', '"milestones": 1'), "milestones must be"),
        (VERSION_2.replace('"milestones"', '"miles"'), "unknown keys .'miles'"),
    ],
    ids=range(13),
)
def test_other_faults_are_named(path, text, message):
    path.write_text(text, "utf-8")
    with pytest.raises(ValueError, match=rf"library\.json: .*{message}"):
        Recognizer.load(path)


def test_a_long_template_is_refused_before_it_is_parsed(path, monkeypatch):
    monkeypatch.setattr(decoding, "MAX_JSON_COMMAS", 200)
    monkeypatch.setattr(decoding, "CHUNK_BYTES", 256)
    Recognizer([Template("[" * 501, [[0, 0], [9, 9]] * 20)] * 9).save(path)
    assert len(Recognizer.load(path)) == 9
    text = path.read_text()
    for long in (text.replace("[9, 9]", "[9 9], [9, 9]" * 9), text[: text.index("[9, 9]")] + "[9, 9]," * 200):
        path.write_text(long)
        with pytest.raises(ValueError, match="points a glyph"):
            Recognizer.load(path)


@pytest.mark.parametrize("name", ["library.json.gz", "LIBRARY.GZ"])
def test_a_name_that_says_gzip_gets_it(path, name):
    recognizer = taught("elastic", hook=HOOK)
    recognizer.save(path)
    recognizer.save(path.with_name(name))
    assert gzip.decompress(path.with_name(name).read_bytes()) == path.read_bytes()
    assert Recognizer.load(path.with_name(name)).templates == recognizer.templates


@pytest.mark.parametrize("pack", [bytes, gzip.compress, lambda data: gzip.compress(data)[:-12]])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (VERSION_2, True),
        (VERSION_2[:200], True),
        (
            json.dumps({"templates": [], "padding": "x" * 5000, "format": "squiggle-library", "rest": [*range(99)]}),
            True,
        ),
        ('{"label": "squiggle-library", "strokes": [[0, 0]]}', False),
        ("", False),
    ],
    ids=["whole", "truncated", "reordered", "ink", "empty"],
)
def test_telling_a_library_from_other_files(path, monkeypatch, text, expected, encoding, pack):
    monkeypatch.setattr(decoding, "CHUNK_BYTES", 16)
    path.write_bytes(pack(text.encode(encoding)))
    assert library.is_library(path) == expected
