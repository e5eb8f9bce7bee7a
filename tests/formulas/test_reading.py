"""Reading clear ink: each construct, at any size and in any order."""

from itertools import pairwise
from random import Random

import numpy as np
import pytest

from bench.joining import joined
from bench.printing import printed
from squiggle import Template, Transcriber
from squiggle.text._latex import latex_of

from .hand import glyph, ink
from .trees import Expressions, tree, value_of

PLAIN = Transcriber()
ARITHMETIC = Transcriber(alphabet="0-9.+-×÷()=√")
CONSTRUCTS = [
    "3^6", "frac{3}{2}", "12+7.5=", "8÷4×2-3", "3/4", "√{49}", "x^2+12y", "x_2+x_3", "a_n^2", "e^{x+2}", "[a+b]^2",
    "n!", "2frac{3}{4}", "f'(x)=3", "2πr", "α+β≤π", "sin x+cos y", "tan θ", "log_2 8", "∑_{n=2}^8 n^2",
    "∫_a^b x dx", "lim_{x→∞}frac{2}{x}", "√_3{27}", "√^2{3}", "6×√{36}", "⟨x-2⟩",
]  # fmt: skip
NESTED = [
    "2^{3^4}", "frac{frac{3}{4}}{5}", "frac{2}{3+frac{4}{5}}", "√{2+√{3}}", "√{frac{3}{4}}", "frac{√{2}}{3}",
    "(frac{a+b}{2})^2", "(frac{1}{2})^3", "y=√{x^2+3}", "x=frac{-b±√{b^2-4ac}}{2a}",
]  # fmt: skip
SWEPT = ["frac{a+b}{2}+3^6", "y=√{x^2+3}", "∑_{n=2}^8 n^2"]


def reads(strokes, written, transcriber=PLAIN):
    assert transcriber.transcribe_formula(strokes).latex == latex_of(tree(written))


@pytest.mark.parametrize("written", CONSTRUCTS + NESTED)
def test_each_construct(written):
    reads(ink(written), written)


def test_a_result_has_both_spellings_and_its_symbols_in_the_order_of_the_latex():
    strokes = ink("frac{a+b}{2}=x_3^2")
    formula = PLAIN.transcribe_formula(strokes)
    assert (formula.latex, formula.text) == (r"\frac{a+b}{2}=x_{3}^{2}", "(a+b)/2=x_3^2")
    assert [each.text for each in formula.characters] == [*"/a+b2=x32"]
    assert formula.characters[0].strokes == (len(ink("a+b")),)


def test_a_roots_index_comes_before_its_radicand():
    formula = PLAIN.transcribe_formula(ink("√_3{x+2}"))
    assert (formula.text, [each.text for each in formula.characters]) == ("(x+2)^(1/3)", [*"√3x+2"])


def test_generated_expressions_keep_their_value_through_ink(sympy):
    """A few may be misread, but a text whose symbols and layout are right must have the right value."""
    expressions, right = Expressions(Random(0), sympy, plain=True), 0
    for seed in range(100):
        written, value, _ = expressions.make(1 + seed % 2)
        formula = ARITHMETIC.transcribe_formula(ink(written, seed=seed))
        if formula.latex == latex_of(tree(written)):
            assert complex(value_of(formula.text, sympy)) == pytest.approx(complex(value)), written
            right += 1
    assert right >= 90


@pytest.mark.parametrize("written", SWEPT)
class TestAnyWayOfWriting:
    @pytest.mark.parametrize("height", [20, 35, 120, 600])
    def test_size(self, written, height):
        reads(ink(written, height, step=height / 20), written)

    @pytest.mark.parametrize(("scale", "pixel"), [(0.001, 0.001), (0.001, 1), (40, 40), (40, 1)])
    def test_units_and_place(self, written, scale, pixel):
        strokes = [(stroke - 3000) * scale for stroke in ink(written)]
        reads(strokes, written, Transcriber(pixel=pixel))
        for each in Transcriber(pixel=pixel).transcribe_formula(strokes).characters:
            points = np.vstack([strokes[i] for i in each.strokes])
            assert each.box == pytest.approx((*points.min(axis=0), *points.max(axis=0)))

    def test_y_up(self, written):
        turned = Transcriber(y_up=True).transcribe_formula([stroke * (1, -1) for stroke in ink(written)])
        usual = PLAIN.transcribe_formula(ink(written))
        assert (turned.latex, turned.score) == (usual.latex, pytest.approx(usual.score, abs=1e-3))

    @pytest.mark.parametrize("step", [0.2, 1, 5])
    def test_sample_rate(self, written, step):
        reads(ink(written, step=step), written)

    @pytest.mark.parametrize("degrees", [-8, -4, 4, 8])
    def test_slope(self, written, degrees):
        cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
        reads([stroke @ [[cos, sin], [-sin, cos]] for stroke in ink(written)], written)

    def test_order_of_strokes(self, written):
        strokes, rng = ink(written), np.random.default_rng(0)
        expected = [set(each.strokes) for each in PLAIN.transcribe_formula(strokes).characters]
        for order in (rng.permutation(len(strokes)) for _ in range(8)):
            shuffled = [strokes[i] for i in order]
            reads(shuffled, written)
            assert [set(order[[*each.strokes]]) for each in PLAIN.transcribe_formula(shuffled).characters] == expected


def widest(strokes):
    return max(range(len(strokes)), key=lambda i: np.ptp(strokes[i][:, 0]))


def test_a_bar_may_come_first_or_last():
    strokes = ink("frac{a+b}{23}")
    bar = strokes.pop(widest(strokes))
    for order in ([bar, *strokes], [*strokes, bar], [*strokes, bar[::-1]]):
        reads(order, "frac{a+b}{23}")


@pytest.mark.parametrize("written", ["√{23+46}", "frac{23+45}{67+8}"])
@pytest.mark.parametrize("cuts", [[0.7], [0.6, 0.8]])
@pytest.mark.parametrize("gap", [-3, 0, 2])
def test_a_root_or_a_bar_may_be_lengthened_later(written, cuts, gap):
    strokes = ink(written)
    whole = strokes.pop(widest(strokes))
    ends = [0, *(round(cut * len(whole)) for cut in cuts), len(whole)]
    first, *later = (whole[max(start + gap, 0) if start else 0 : end] for start, end in pairwise(ends))
    strokes = [first, *strokes, *(stroke + (0, 1.5) for stroke in later)]
    reads(strokes, written)
    assert len(PLAIN.transcribe_formula(strokes).characters[0].strokes) == 1 + len(cuts)


@pytest.mark.parametrize("written", ["-", "+", "=", "2+", "x-", "3÷", "x=", "2+3=", "=2+3", "(x+2", "x^2-", "2+√{}"])
def test_an_unfinished_formula_is_read_as_it_stands(written):
    reads(ink(written), written)


@pytest.mark.parametrize("place", [(120, 250), (120, -150), (-300, 50), (900, 50)])
@pytest.mark.parametrize("turn", [0, 3, 99])
def test_a_stray_tap_changes_nothing_and_is_in_a_character(place, turn):
    strokes = ink("25+3^6=")
    clean = PLAIN.transcribe_formula(strokes)
    strokes.insert(turn, [place, place])
    formula = PLAIN.transcribe_formula(strokes)
    assert (formula.latex, formula.score) == (clean.latex, pytest.approx(clean.score, abs=1e-3))
    assert sorted(i for each in formula.characters for i in each.strokes) == list(range(len(strokes)))


@pytest.mark.parametrize("written", [NESTED[-1], "∑_{n=2}^8 (frac{n'}{2})^2", "lim_{x→∞}√_3{sin x}"])
def test_a_formula_is_read_at_every_pen_up(typeset, written):
    strokes = ink(written)
    for count in range(1, len(strokes) + 1):
        formula = PLAIN.transcribe_formula(strokes[:count])
        typeset(formula.latex)
        assert sorted(i for each in formula.characters for i in each.strokes) == list(range(count))
        assert formula.text


@pytest.mark.parametrize(
    ("alphabet", "written"),
    [("0-9√", "√{49}"), ("0-9π", "2π"), ("αβθπ", "αβπθ"), ("0-9", "frac{3^6}{2}"), ("a-z", "sin x"), ("0-9+", "3+4")],
)
def test_an_alphabet_leaves_the_layout_free(alphabet, written):
    reads(ink(written), written, Transcriber(alphabet=alphabet))


@pytest.mark.parametrize("alphabet", ["0123456789", "αβγ", "x", "√", "sinx+", "()"])
def test_no_symbol_outside_the_alphabet_is_given(alphabet):
    for written in ("x=frac{√{2π}}{a+b}", "sin x+cos y", "∑_{n=2}^8 n^2"):
        for each in Transcriber(alphabet=alphabet).transcribe_formula(ink(written)).characters:
            assert set("".join((each.text, *each.alternatives))) <= {*alphabet, "/"}


def test_an_alphabet_with_no_symbol_of_formulas_is_refused_only_for_a_formula():
    transcriber = Transcriber(alphabet="@é")
    with pytest.raises(ValueError, match="the alphabet has no symbol of formulas"):
        transcriber.transcribe_formula(ink("2"))
    assert transcriber.transcribe(ink("2")).text in ("@", "é")


def template(name, form):
    return Template(name, [50 * stroke for stroke in glyph(form)])


@pytest.mark.parametrize(("name", "latex"), [("7", "2+7^{3}"), ("π", r"2+\pi^{3}"), ("k", "2+k^{3}")])
def test_a_writers_own_form_of_a_known_symbol(name, latex):
    assert Transcriber([template(name, "☃")]).transcribe_formula(ink("2+«☃»^3")).latex == latex


def test_new_symbols_take_scripts_or_stand_between_operands():
    transcriber = Transcriber([template("ω", "ω"), template("≈", "≈"), template("mass", "☃")])
    formula = transcriber.transcribe_formula(ink("2«ω»^3«≈»frac{«mass»}{4}"))
    assert (formula.latex, formula.text) == (r"2\omega^{3}\approx\frac{\text{mass}}{4}", "2*ω^3≈mass/4")


def test_an_alphabet_applies_to_templates():
    forms, strokes = [template("ω", "ω")], ink("2«ω»")
    assert Transcriber(forms, alphabet="0-9ω").transcribe_formula(strokes).text == "2*ω"
    assert "ω" not in Transcriber(forms, alphabet="0-9a-z").transcribe_formula(strokes).text


@pytest.mark.parametrize("name", [r"}\input{x}$", "__import__('os')", "frac", "(|", "<b>\x1b", "a\nb"], ids=ascii)
def test_a_hostile_name_stays_one_operand(sympy, typeset, name):
    formula = Transcriber([template(name, "☃")]).transcribe_formula(ink("2+«☃»"))
    assert [each.text for each in formula.characters] == ["2", "+", name]
    assert formula.latex.startswith(r"2+\text{")
    typeset(formula.latex)
    assert sympy.sympify(formula.text, {"frac": sympy.Symbol("frac")}) == 2 + sympy.Symbol(name)


def scribble(seed):
    rng = np.random.default_rng(seed)
    return [np.cumsum(rng.normal(0, 14, (25, 2)), axis=0) + (45 * i, 0) for i in range(rng.integers(2, 7))]


@pytest.mark.parametrize(
    "strokes",
    [
        *map(scribble, range(6)),
        joined("the little hut", 7),
        printed("Meet at gate 42, and bring a pen"),
        printed("12+34=46\n7+8=15\n23-5=18"),
        printed("x+2=5\nx=3"),
    ],
    ids=[*(f"scribble {seed}" for seed in range(6)), "joined words", "printed words", "three lines", "two lines"],
)
def test_what_is_no_formula_scores_low(strokes):
    assert PLAIN.transcribe_formula(strokes).score < 0.2


@pytest.mark.parametrize("written", ["√{49}", "x_2+x_3", "2πr", "8÷4×2-3", "frac{1}{2}+frac{1}{3}"])
def test_a_clear_formula_scores_high(written):
    assert PLAIN.transcribe_formula(ink(written)).score > 0.5
