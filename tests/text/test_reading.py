"""What a transcriber reads."""

from functools import partial

import numpy as np
import pytest

from bench.data import resampled
from bench.joining import joined
from bench.text.arranging import reordered, turned, with_late_marks
from bench.text.exams import CALCULATOR, per_cent_wrong, print_exams
from bench.text.recordings import Writing, read_writings
from squiggle import Template, Transcriber

from .printing import glyph_of, ink, printed

PLAIN = Transcriber()
PAGE = "The cat sat down\nin the little nest,\nand ate 42 pies."
JOINED = "the pretty little house\nwas full of flowers"


def read(strokes, transcriber=PLAIN):
    return transcriber.transcribe(strokes).text


@pytest.mark.parametrize("text", [PAGE, "THE COW", "it's hot, said Ted", "2+2=4", "7"])
def test_print_is_read_and_cut(text):
    writing = printed(text)
    transcript = PLAIN.transcribe(writing.strokes)
    assert transcript.text == text
    assert [list(character.strokes) for character in transcript.characters] == writing.characters
    assert [word.text for word in transcript.words] == text.split()


def test_size_tells_a_capital_and_place_tells_a_comma():
    strokes = ink("cats and  oats")
    for first in (0, 8):
        corner = strokes[first].max(axis=0)
        strokes[first] = (strokes[first] - corner) * 1.8 + corner
    assert read(strokes) == "Cats and Oats"
    *word, comma = ink("cats,")
    assert [read([*word, comma - [0, rise]]) for rise in (0, 48)] == ["cats,", "cats'"]


@pytest.mark.parametrize("size", [0.3, 7, 300])
def test_any_size_and_place(size):
    assert read([stroke * size - 1e6 for stroke in ink(PAGE)]) == PAGE


def test_pixel_sets_the_units():
    small = [stroke / 1024 for stroke in ink(PAGE)]
    found, expected = Transcriber(pixel=1 / 1024).transcribe(small), PLAIN.transcribe(ink(PAGE))
    assert [(word.text, word.score) for word in found.words] == [(word.text, word.score) for word in expected.words]


@pytest.mark.parametrize("degrees", [-30, -8, 12, 30])
def test_a_sloping_page(degrees):
    assert read(turned(printed(PAGE), degrees).strokes) == PAGE


def test_lines_with_slopes_and_sizes_of_their_own():
    first, second = turned(printed("The cat sat down"), -7).strokes, turned(printed("in the nest"), 7).strokes
    assert read([stroke * 2.5 for stroke in first] + [stroke + [200, 400] for stroke in second]) == (
        "The cat sat down\nin the nest"
    )


@pytest.mark.parametrize("size", [2, 3])
def test_small_writing_close_under_a_heading(size):
    heading = [(stroke - 100) * size for stroke in ink("THE COW")]
    below = [stroke + [0, 48 * size - 80] for stroke in ink("sat in the nest")]
    assert read(heading + below) == "THE COW\nsat in the nest"


@pytest.mark.parametrize("text", ["=", "-", ".", "12\n34\n70\n11", "the cat\n-\nsat"])
def test_lines_with_little_on_them(text):
    assert read(ink(text)) == text


def test_lines_and_characters_come_in_any_order():
    writing = printed(PAGE)
    order = np.random.default_rng(0).permutation(len(writing.characters))
    assert read(reordered(writing, [stroke for i in order for stroke in writing.characters[i]]).strokes) == PAGE


@pytest.mark.parametrize("by_word", [True, False])
def test_late_dots_and_bars_join_their_letters(by_word):
    late = with_late_marks(printed(PAGE), by_word)
    assert late.characters != printed(PAGE).characters
    transcript = PLAIN.transcribe(late.strokes)
    assert (transcript.text, [list(each.strokes) for each in transcript.characters]) == (PAGE, late.characters)


def test_glitches_and_jitter_are_cleaned():
    rng = np.random.default_rng(0)
    rough = [stroke + rng.normal(0, 0.5, stroke.shape) for stroke in ink("The cat sat down")]
    for stroke in rough[::3]:
        stroke[len(stroke) // 2] = 0
    assert read(rough) == "The cat sat down"


@pytest.mark.parametrize("text", ["(12+3)×4=70", "1.4÷2-(7-0.3)"])
def test_sums(text):
    assert read(ink(text), Transcriber(alphabet=CALCULATOR)).replace(" ", "") == text


def test_an_alphabet_limits_texts_and_alternatives():
    transcript = Transcriber(alphabet="01 7").transcribe(ink("lOO cat"))
    assert transcript.words[0].text == "100"
    assert {text for each in transcript.characters for text in (each.text, *each.alternatives)} <= set("017")
    assert transcript.words[1].score < 0.1


def between_o_and_a(text):
    writing = printed(text)
    (o,) = writing.characters[text.replace(" ", "").index("o")]
    writing.strokes[o] = np.vstack([writing.strokes[o], writing.strokes[o][-1] + [[8, 8], [8, 20], [9, 27]]])
    return writing.strokes


def test_a_word_of_the_list_wins_in_any_case_and_others_are_still_read():
    blurred = between_o_and_a("the hot nest")
    for word in ("hat", "hot"):
        assert read(blurred, Transcriber(words=[word.upper()])) == f"the {word} nest"
    assert read(ink("the cat sat"), Transcriber(words=["dog", "", "two words"])) == "the cat sat"


def test_a_new_character_counts_at_once():
    assert "Δ" not in read(ink("the Δt is hot"))
    assert read(ink("the Δt is hot"), Transcriber([Template("Δ", glyph_of("Δ"))])) == "the Δt is hot"


def test_a_template_may_have_many_strokes_and_stand_for_any_text():
    transcript = Transcriber([Template("[snow]", glyph_of("☃"))]).transcribe(ink("let it ☃ now"))
    assert (transcript.text, len(transcript.words[2].characters)) == ("let it [snow] now", 1)


def test_a_writers_own_form_overrules_the_network():
    assert read(ink("the hat"), Transcriber([Template("k", glyph_of("h"))])) == "tke kat"


def test_a_template_leaves_case_to_the_line():
    assert read(ink("Cows and cats"), Transcriber([Template("C", glyph_of("C"))])) == "Cows and cats"


def test_a_taught_bar_is_a_digit_only_among_digits():
    assert read(ink("the cold 2l4"), Transcriber([Template("1", glyph_of("l"))])) == "the cold 214"


def test_a_gap_that_may_be_a_space_lowers_the_scores_on_both_sides():
    def scores(gap):
        strokes = ink("2140 3712")
        strokes[5:] = [stroke - [gap, 0] for stroke in strokes[5:]]
        return [word.score for word in PLAIN.transcribe(strokes).words]

    assert min(max(scores(gap)) for gap in range(0, 40, 2)) < 0.75
    assert min(scores(0)) > 0.8


@pytest.mark.parametrize("slant", [-0.2, 0.2, 0.6])
@pytest.mark.parametrize("step", [3, 9, 60])
def test_joined_up_writing_is_read_at_any_size_and_slant(step, slant):
    assert read(joined(JOINED, step, slant)) == JOINED


@pytest.mark.parametrize("degrees", [-25, 10, 25])
def test_joined_up_writing_may_slope(degrees):
    assert read(turned(Writing("", joined(JOINED), []), degrees).strokes) == JOINED


@pytest.mark.parametrize("rate", [0.5, 5])
def test_joined_up_writing_is_read_at_any_sample_rate(rate):
    assert read([resampled(stroke, round(len(stroke) * rate) + 1) for stroke in joined(JOINED)]) == JOINED


def test_joined_up_words_and_their_marks_come_in_any_order():
    strokes = joined(JOINED)
    assert read([strokes[i] for i in np.random.default_rng(0).permutation(len(strokes))]) == JOINED


def test_letters_that_share_a_stroke_are_one_character():
    printed_part = [stroke + [250, -92] for stroke in ink("42")]
    transcript = PLAIN.transcribe([*joined("little"), *printed_part])
    assert [(each.text, each.strokes) for each in transcript.characters] == [
        ("little", (0, 1, 2, 3)), ("4", (4, 5)), ("2", (6,)),
    ]  # fmt: skip


@pytest.mark.parametrize("text", ["the thé is hot", "à côté", "2<4", "a[i]", "[the end]"])
def test_accents_and_rarer_signs_need_no_teaching(text):
    assert read(ink(text)) == text


@pytest.mark.parametrize("text", ["señor", "höhe", "spät", "leçon", "på"])
def test_other_languages_accents(text):
    assert read(ink(text), Transcriber(language=None)) == text


@pytest.mark.parametrize("text", ["Ted Hentsch", "C3H7", "3.14", "esta noche", "das pralt"])
def test_the_word_list_never_forces(text):
    assert read(ink(text)) == text


def test_the_word_list_mends_what_the_network_alone_misreads(shared):
    rows = read_writings(shared / "data", "words")[::6]
    helped, alone = (per_cent_wrong([(partial(Transcriber, language=each), rows)], str.lower) for each in ("en", None))
    assert helped < 0.7 * alone


def test_counts_decide_between_listed_words():
    blurred = between_o_and_a("hot")
    for counts, word in (({"hat": 1e5, "hot": 1}, "hat"), ({"hat": 1, "hot": 1e5}, "hot")):
        assert read(blurred, Transcriber(words=counts, language=None)) == word


def raised(text, size, rise):
    """The digits after a ^ are smaller, and stand `rise` pixels above the baseline."""
    writing, strokes, is_raised = printed(text.replace("^", "")), [], False
    characters = iter(writing.characters)
    for character in text:
        is_raised = character == "^" or (is_raised and character.isdigit())
        if character != "^":
            own = [writing.strokes[i] for i in next(characters)]
            foot = np.array([np.vstack(own)[:, 0].min(), 148])
            strokes += [(stroke - foot) * size + foot - [0, rise] for stroke in own] if is_raised else own
    return strokes


@pytest.mark.parametrize(("size", "rise"), [(0.5, 34), (0.7, 30), (0.6, 42)])
@pytest.mark.parametrize("text", ["3^2", "4+2^3=12", "(7-4)^2", "2^10"])
def test_a_raised_digit_is_a_power(text, size, rise):
    assert read(raised(text, size, rise)).replace(" ", "") == text


def test_a_power_that_the_alphabet_cannot_show_scores_low():
    (word,) = Transcriber(alphabet="0-9").transcribe(raised("3^2", 0.6, 34)).words
    assert (word.text, word.score < 0.3) == ("32", True)


def test_y_may_grow_upwards():
    strokes, snow = ink("let it ☃\nrest"), Template("snow", [stroke * [1, -1] for stroke in glyph_of("☃")])
    transcript = Transcriber([snow], y_up=True).transcribe([stroke * [1, -1] for stroke in strokes])
    assert transcript.text == "let it snow\nrest"
    assert transcript.words[0].box == pytest.approx((100, -100, np.vstack(strokes[:4])[:, 0].max(), -148))


def test_recorded_print_is_read_however_it_is_arranged(shared):
    wrong = {name: per_cent_wrong(trials, fold) for name, trials, fold in print_exams(shared / "data")}
    assert {name: rate for name, rate in wrong.items() if rate > 9} == {}
    assert wrong["sentences, with two of each of the writer's own"] < wrong["sentences"]
