"""Every form that a glyph may take, and every way in which one can be wrong."""

import itertools
import sys
from collections import deque, namedtuple
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from bench.data import as_tuples, resampled
from squiggle import Match, Recognizer, Template

from ..shapes import HOOK, V, taught

POINTS = resampled(HOOK, 30).round()
NAN, INFINITY = float("nan"), float("inf")


def error_of(call, glyph):
    with pytest.raises((ValueError, TypeError)) as caught:
        call(glyph)
    return caught.type, str(caught.value)


def read_only(array):
    array = array.copy()
    array.flags.writeable = False
    return array


class Frame:
    """Like a DataFrame: iterating it gives the column names."""

    def __iter__(self):
        return iter("xy")

    def __array__(self, dtype=None, copy=None):
        return POINTS


FORMS = {
    **{dtype: lambda d=dtype: POINTS.astype(d) for dtype in ("f2", "f4", "g", ">f8", "i2", "i4", "i8", "u1", "O")},
    "fortran": lambda: np.asfortranarray(POINTS),
    "strided": lambda: np.repeat(POINTS, 3, axis=0)[::3],
    "backwards strides": lambda: POINTS[::-1, ::-1].copy()[::-1, ::-1],
    "unaligned": lambda: np.frombuffer(b"." + POINTS.tobytes(), offset=1).reshape(-1, 2),
    "read-only": lambda: read_only(POINTS),
    "more columns": lambda: np.c_[POINTS, np.full((30, 2), NAN)],
    "nothing masked": lambda: np.ma.array(POINTS),
    "memoryview": lambda: memoryview(POINTS),
    "frame": Frame,
    "tuples": lambda: as_tuples(POINTS),
    "lists of ints": lambda: POINTS.astype(int).tolist(),
    "tuples and lists": lambda: [(tuple, list)[i % 3 == 2](point) for i, point in enumerate(POINTS.tolist())],
    "rows": lambda: list(POINTS),
    "named tuples": lambda: [namedtuple("Event", "x y tool")(x, y, "pen") for x, y in POINTS],
    "exact numbers": lambda: [(Decimal(x), Fraction(y)) for x, y in POINTS],
    "generator": lambda: (iter(point) for point in POINTS),
    "deque": lambda: deque(as_tuples(POINTS)),
    "one stroke in a list": lambda: [POINTS],
    "3-D": lambda: POINTS[None],
    "empty strokes": lambda: [[], np.empty((0, 2)), iter(as_tuples(POINTS)), ()],
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_match(method, form):
    recognizer = taught(method, hook=HOOK, v=V)
    assert recognizer.recognize(FORMS[form]()) == recognizer.recognize(POINTS)


@pytest.mark.parametrize("bad", [NAN, INFINITY, -INFINITY])
@pytest.mark.parametrize("count", range(1, 14))
def test_every_value_of_an_array_is_checked(count, bad):
    recognizer = taught("elastic", v=V)
    for point, axis in itertools.product(range(count), range(2)):
        points = POINTS[:count].copy()
        points[point, axis] = bad
        with pytest.raises(ValueError, match=f"point {point} .*finite"):
            recognizer.recognize(points)


@pytest.mark.parametrize(
    ("row", "error", "message"),
    [
        ((), ValueError, "has 0 values"),
        ([1.0], ValueError, "has 1 value"),
        ((1.0, 2.0, 3.0), ValueError, "ragged rows"),
        ((1.0, NAN), ValueError, "finite"),
        ((1.0, "2"), TypeError, "holds str"),
        ((10**400, 2.0), ValueError, "too large"),
        (2.0, TypeError, "not float"),
    ],
)
def test_every_row_of_a_list_is_checked(row, error, message):
    for index in range(1, len(POINTS)):
        points = as_tuples(POINTS)
        points[index] = row
        with pytest.raises(error, match=f"(?=.*point {index} ).*{message}"):
            Recognizer().recognize(points)


ENDLESS = min(10**12, sys.maxsize // 16)  # rows; NumPy refuses an array of more bytes than an address can count
BAD = [
    ([], ValueError, "no points"),
    ([[], []], ValueError, "no points"),
    (np.empty((0, 2)), ValueError, "no points"),
    ([(0, 0), (NAN, 1)], ValueError, "point 1 is .nan, 1.0.*finite"),
    ([(INFINITY, 0)], ValueError, "point 0 .*finite"),
    ([V, [], [(0, 0), (1, 1), (2, -INFINITY)]], ValueError, "point 2 of stroke 2"),
    (np.array([(0, 0), (NAN, 1)], "f4"), ValueError, "point 1"),
    ([(0, 0), (1,)], ValueError, "point 1 must be .x, y., but has 1 value"),
    ([(0, 0), (1, 2, 3)], ValueError, "ragged rows: point 1"),
    ([(0, 0), ("1", "2")], TypeError, "point 1 holds str"),
    ([(0, 0), (None, 2)], TypeError, "point 1 holds NoneType"),
    ([(0, 0), (1j, 2)], TypeError, "point 1 holds complex"),
    ([(0, 0), (10**400, 2)], ValueError, "point 1 is too large"),
    ([V, (1, 2)], TypeError, "point 0 of stroke 1"),
    ([{"x": 1, "y": 2}], TypeError, "point 0 must be .x, y., not dict"),
    ([1, 2, 3], TypeError, "point 0 must be .x, y., not int"),
    ("hello", TypeError, "not str"),
    (b"hello", TypeError, "not bytes"),
    (None, TypeError, "not NoneType"),
    ({(0, 0), (1, 1)}, TypeError, "not set"),
    (np.zeros(5), ValueError, r"shape \(n, 2\), not \(5,\)"),
    (np.zeros((5, 1)), ValueError, "shape"),
    (np.zeros((2, 2, 2, 2)), ValueError, "shape"),
    (np.zeros((5, 2), complex), TypeError, "real numbers"),
    (np.array([["1", "2"]]), TypeError, "real numbers"),
    (np.ma.masked_equal(V, 50), ValueError, "masked"),
    (V * 1e300, ValueError, "10,000,000 steps"),
    ([(-1.7e308, 0), (1.7e308, 0)], ValueError, "10,000,000 steps"),
    (np.broadcast_to(0.0, (ENDLESS, 2)), ValueError, "1,000,000 points"),
    (np.broadcast_to(0.0, (ENDLESS, 0, 2)), ValueError, "1,000,000 points"),
    ([V, np.broadcast_to(0.0, (1_000_001, 2))], ValueError, "1,000,000 points"),
]


@pytest.mark.parametrize(("glyph", "error", "message"), BAD, ids=[f"{i}-{bad[2]}" for i, bad in enumerate(BAD)])
def test_bad_glyphs_are_refused_by_every_call_and_change_nothing(method, glyph, error, message):
    recognizer = taught(method, v=V)
    before = recognizer.recognize(V)
    calls = [recognizer.recognize, recognizer.rank, recognizer.kind, recognizer.explain]
    for call in [*calls, lambda g: recognizer.add("bad", g), lambda g: recognizer.recognize_many([V, g, V], 2)]:
        with pytest.raises(error, match=message):
            call(glyph)
    assert (len(recognizer), recognizer.recognize(V)) == (1, before)


def test_recognize_many_says_which_glyph_is_bad():
    with pytest.raises(ValueError, match="glyph 1: the glyph has no points"):
        Recognizer().recognize_many([V, []])


@pytest.mark.parametrize(
    "endless",
    [itertools.repeat((1, 2)), itertools.repeat([]), [itertools.repeat((1, 2))], [(0, 0), itertools.count()]],
)
def test_endless_input_is_refused(endless):
    with pytest.raises(ValueError, match=r"limit|must be \(x, y\)"):
        Recognizer().recognize(endless)


def test_a_list_that_holds_itself_is_refused():
    loop = []
    loop += [loop, loop]
    with pytest.raises(TypeError, match="holds list"):
        Recognizer().recognize(loop)


@pytest.mark.parametrize("change", [list.clear, lambda points: points.extend([(0, 0)] * 5000)])
def test_a_list_that_changes_while_it_is_read_is_refused(change):
    class Meddler:
        def __float__(self):
            change(points)
            return 1.0

    points = [(0, 0), (Meddler(), 0), *as_tuples(POINTS)]
    with pytest.raises(ValueError, match="changed while it was being read"):
        Recognizer().recognize(points)


def test_an_array_whose_transpose_is_no_array():
    class Odd(np.ndarray):
        T = "no rows"

    with pytest.raises(TypeError, match="sequence of points, not str"):
        Recognizer().recognize(POINTS.T.view(Odd))


@pytest.mark.parametrize("glyph", [[(1e300, -1e300)] * 3, V * 1e-300, V + 1e300, [(5e-324, 0), (0, 5e-324)]])
def test_extreme_coordinates_that_do_not_move_are_taps(method, glyph):
    assert taught(method, tap=[(0, 0)], v=V).recognize(glyph).name == "tap"


def test_a_template_at_the_edge_of_the_floats_has_a_finite_transform(method):
    recognizer = Recognizer(method=method, pixel=0.25)
    recognizer.add("tap", [(0, -1.7e308)])
    assert recognizer.recognize([(5, 0)]).transform.tolist() == [[1, 0, 5], [0, 1, 1.7e308]]


def test_a_path_whose_steps_would_round_away_ends(method):
    assert taught(method, hook=HOOK, v=V).recognize(V * 1000 + 1e17).name == "v"


def test_the_limit_on_points_is_for_all_of_a_glyph():
    with pytest.raises(ValueError, match="1,000,000 points"):
        Recognizer().recognize([np.zeros((600_000, 2))] * 2)


def test_a_million_points(method):
    assert taught(method, hook=HOOK, v=V).recognize(resampled(HOOK * 100, 1_000_000)).name == "hook"


def test_normalized_coordinates_warn(method):
    with pytest.warns(UserWarning, match="pixel") as warnings:
        assert taught(method, hook=HOOK).recognize(POINTS / 200) is None
    assert warnings[0].filename == __file__


@pytest.mark.parametrize(
    ("settings", "error"),
    [
        ({"method": "magic"}, ValueError),
        *(({"pixel": pixel}, ValueError) for pixel in (0, -1, NAN, INFINITY, 10**400, 5e-324)),
        *(({"min_score": least}, ValueError) for least in (-0.1, 50, NAN)),
        *(({"milestones": count}, ValueError) for count in (3, 65, 10**30)),
        *(({"min_size": size}, ValueError) for size in (-1, NAN, INFINITY)),
        ({"triangles": 0}, ValueError),
        ({"pixel": "1"}, TypeError),
        ({"milestones": 16.5}, TypeError),
    ],
)
def test_bad_settings_are_refused_by_name(settings, error):
    with pytest.raises(error, match=next(iter(settings))):
        Recognizer(**settings)


def test_other_bad_arguments():
    recognizer = Recognizer()
    for call in (
        lambda: recognizer.add(7, V),
        lambda: recognizer.add("v", V, rotate="no"),
        lambda: recognizer.remove(7),
        lambda: recognizer.rank(V, 1.5),
        lambda: Recognizer([V]),
        lambda: Recognizer([None]),
        lambda: Template.__new__(Template),
    ):
        with pytest.raises(TypeError):
            call()
    for call in (
        lambda: recognizer.add("", V),
        lambda: recognizer.rank(V, -1),
        lambda: recognizer.recognize_many([], 0),
    ):
        with pytest.raises(ValueError, match="must"):
            call()


def test_objects_made_without_init_are_harmless():
    assert Recognizer.__new__(Recognizer).recognize(V) is None
    with pytest.raises(AttributeError):
        repr(Match.__new__(Match))


def test_the_template_limit(method):
    recognizer = Recognizer([Template("tap", [(0, 0)])] * 100_000, method=method)
    with pytest.raises(ValueError, match="100,000 templates"):
        recognizer.add("v", V)
    recognizer.remove(recognizer.templates[0])
    recognizer.add("v", V)
    assert recognizer.recognize(V).name == "v"
