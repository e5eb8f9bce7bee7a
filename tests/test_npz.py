"""The library in NumPy's format."""

import gzip
import io
import json
import tracemalloc
import zipfile

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.lib import format as npy

import squiggle
from squiggle import Recognizer, Template
from squiggle._storage import decoding
from squiggle.gestures import library

from .shapes import HOOK, V

TEMPLATES = [Template("v", V, pixel=0.5, rotate=True), Template("丸\0", [HOOK, [(1, 2)]], skew=False)]
HEAD = {"format": "squiggle-library", "version": 2, "settings": {}, "templates": ["v", "w"]}


@pytest.fixture
def path(tmp_path):
    Recognizer(TEMPLATES).save(tmp_path / "library.npz")
    return tmp_path / "library.npz"


def arrays_in(path):
    with np.load(path, allow_pickle=False) as arrays:
        return dict(arrays)


def head(**changes):
    return {"squiggle_library": np.frombuffer(json.dumps(HEAD | changes).encode(), np.uint8)}


def assert_refused(path, message):
    with pytest.raises(ValueError, match=rf"library\.npz: .*{message}") as raised:
        Recognizer.load(path)
    assert str(raised.value).isprintable()


def test_numpy_opens_it_without_pickle_and_finds_the_strokes_as_drawn(path):
    arrays = {name: array.tolist() for name, array in arrays_in(path).items()}
    assert json.loads(bytes(arrays.pop("squiggle_library"))) == HEAD | {
        "settings": Recognizer().settings,
        "templates": ["v", "丸\0"],
    }
    assert arrays == {
        "points": [*V.tolist(), *HOOK.tolist(), [1, 2]],
        "stroke_ends": [3, 8, 9],
        "template_ends": [1, 3],
        "pixel": [0.5, 1],
        "rotate": [True, False],
        "skew": [True, False],
        **{name: [False, False] for name in ("mirror", "reverse", "any_start", "stretch")},
    }


def test_numpy_may_save_it_again_compressed_and_in_other_types(path):
    arrays = arrays_in(path)
    arrays |= {"points": np.asfortranarray(arrays["points"], ">f4"), "stroke_ends": arrays["stroke_ends"].astype("u2")}
    np.savez_compressed(path, **dict(reversed(arrays.items())))
    assert (Recognizer.load(path).templates, library.is_library(path)) == (TEMPLATES, True)


def test_the_name_chooses_the_format_and_the_content_tells_it(path):
    for name, unpack in (("UPPER.NPZ", bytes), ("packed.npz.gz", gzip.decompress)):
        Recognizer(TEMPLATES).save(path.with_name(name))
        assert unpack(path.with_name(name).read_bytes()) == path.read_bytes()
        assert Recognizer.load(path.with_name(name)).templates == TEMPLATES
    assert Recognizer.load(path.rename(path.with_name("renamed.json"))).templates == TEMPLATES


def test_json_that_an_earlier_release_saved_under_such_a_name_still_loads(path):
    Recognizer(TEMPLATES).save(path.with_name("old.json"))
    assert Recognizer.load(path.with_name("old.json").replace(path)).templates == TEMPLATES


def test_it_is_ink_too_alone_or_in_a_folder(path):
    for samples in (squiggle.read(path), squiggle.read(path.parent)):
        assert [Template(sample.label, sample.glyph, **sample.options) for sample in samples] == TEMPLATES
        assert samples[0].glyph[0].flags.writeable


def test_every_truncation_is_called_one(path):
    data = path.read_bytes()
    for length in range(4, len(data), 13):
        path.write_bytes(data[:length])
        assert_refused(path, "truncated")


@given(st.data())
def test_a_changed_byte_is_noticed_or_changes_nothing(tmp_path_factory, data):
    path = tmp_path_factory.getbasetemp() / "changed.npz"
    Recognizer(TEMPLATES).save(path)
    damaged = bytearray(path.read_bytes())
    damaged[data.draw(st.integers(4, len(damaged) - 1))] ^= data.draw(st.integers(1, 255))
    try:
        outcome = library.parse_library(bytes(damaged), "name").templates == TEMPLATES
    except ValueError as error:
        outcome = str(error).startswith("name: ") and str(error).isprintable()
    assert outcome


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"squiggle_library": None}, "not a Squiggle library"),
        ({"squiggle_library": np.array([255], np.uint8)}, "not UTF-8"),
        (head(version=3), "version 3 is newer"),
        (head(settings={"milestones": 1}), "milestones must be"),
        (head(templates=["v"]), r"'pixel' must be float64 of shape \(1,\)"),
        (head(templates=["v", 7]), "template 1: a template's name must be text"),
        (head(templates=["v"] * 100_001), "over the limit of 100,000 templates"),
        ({"rotate": None}, "'rotate' is missing"),
        ({"notes": np.zeros(1)}, r"unknown arrays \['notes'\]"),
        ({"points": np.array([[1, 2]], object)}, "'points' is damaged, is not of plain numbers"),
        ({"points": np.zeros((9, 3))}, r"'points' must be float64 of shape \(n, 2\)"),
        ({"points": np.full((9, 2), np.nan)}, "template 0: point 0 of stroke 0 .* must be finite"),
        ({"points": np.arange(18.0).reshape(9, 2) * 1e30}, "template 0: the path is too long"),
        ({"stroke_ends": np.array([3.0, 8, 9])}, "'stroke_ends' must be int64"),
        *(
            ({"stroke_ends": np.array(ends)}, "must rise")
            for ends in ([3, 8, 10], [8, 3, 9], [0, 8, 9], [-(2**63), 8, 9])
        ),
        *(({"template_ends": np.array(ends)}, "must rise from above 0 to 3") for ends in ([1, 2], [3, 3], [4, 3])),
        ({"pixel": np.array([1, 0.0])}, "template 1: pixel must be"),
        ({"stretch": np.array([True, True])}, "template 1: stretch=True allows"),
        (
            {"points": np.zeros((1_000_003, 2), "i1"), "stroke_ends": np.array([1, 2, 1_000_003])},
            "template 1: .*over the limit of 1,000,000 points",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_other_faults_are_named(path, changes, message):
    np.savez(path, **{name: array for name, array in (arrays_in(path) | changes).items() if array is not None})
    assert_refused(path, message)


def replace_points(path, shape, body, method=zipfile.ZIP_DEFLATED, descr="<f8"):
    arrays, member = arrays_in(path), io.BytesIO()
    del arrays["points"]
    np.savez(path, **arrays)
    npy.write_array_header_1_0(member, {"descr": descr, "fortran_order": False, "shape": shape})
    with zipfile.ZipFile(path, "a", method) as archive:
        archive.writestr("points.npy", member.getvalue() + body)


@pytest.mark.parametrize("shape", [(2**40, 2), (-9, -2), (10, 2), (8, 2)])
def test_a_header_that_lies_about_its_size(path, shape):
    replace_points(path, shape, bytes(9 * 16))
    assert_refused(path, "'points' is damaged")


def test_a_method_that_unpacks_all_at_once_is_not_tried(path):
    pytest.importorskip("bz2", reason="needs a Python with bz2")
    replace_points(path, (9, 2), bytes(9 * 16), zipfile.ZIP_BZIP2)
    assert_refused(path, "'points' is damaged")


@pytest.mark.parametrize(("descr", "rows"), [("<f8", 2**20), ("|i1", 2**18)], ids=["unpacked", "converted"])
def test_a_bomb_is_refused_before_it_fills_the_memory(path, monkeypatch, descr, rows):
    replace_points(path, (rows, 2), bytes(rows * 2 * np.dtype(descr).itemsize), descr=descr)
    monkeypatch.setattr(decoding, "MAX_BYTES", 2**20)
    tracemalloc.start()
    try:
        assert_refused(path, "over the limit of 1 MB")
        assert tracemalloc.get_traced_memory()[1] < 3 * 2**20
    finally:
        tracemalloc.stop()


def test_an_archive_of_very_many_members_is_not_listed(path):
    with zipfile.ZipFile(path, "a") as archive:
        for number in range(6000):
            archive.writestr(str(number), b"")
    assert_refused(path, "the archive is truncated or damaged")
