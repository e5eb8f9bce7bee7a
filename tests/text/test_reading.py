"""What a transcriber reads."""

import numpy as np
import pytest

from bench.text.exams import CALCULATOR, all_words, exams
from bench.text.generating import reordered, turned, with_late_marks
from bench.text.recordings import read_writings
from squiggle import Template, Transcriber

from .printing import glyph_of, ink, printed

PLAIN = Transcriber()
PAGE = "The cat sat down\nin the little nest,\nand ate 42 pies."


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
    assert Transcriber(pixel=1 / 1024).transcribe(small) == PLAIN.transcribe(ink(PAGE))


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


def test_a_word_of_the_list_wins_in_any_case_and_others_are_still_read():
    blurred = ink("the hot nest")
    blurred[5] = np.vstack([blurred[5], blurred[5][-1] + [[8, 8], [8, 20], [9, 27]]])  # between an o and an a
    for word in ("hat", "hot"):
        assert read(blurred, Transcriber(words=[word.upper()])) == f"the {word} nest"
    assert read(ink("the cat sat"), Transcriber(words=["dog", "", "two words"])) == "the cat sat"


def test_a_new_character_counts_at_once():
    assert "é" not in read(ink("the thé is hot"))
    assert read(ink("the thé is hot"), Transcriber([Template("é", glyph_of("é"))])) == "the thé is hot"


def test_a_template_may_have_many_strokes_and_stand_for_any_text():
    transcript = Transcriber([Template("[snow]", glyph_of("☃"))]).transcribe(ink("let it ☃ now"))
    assert (transcript.text, len(transcript.words[2].characters)) == ("let it [snow] now", 1)


def test_a_writers_own_form_overrules_the_network():
    assert read(ink("the hat"), Transcriber([Template("k", glyph_of("h"))])) == "tke kat"


def test_a_template_leaves_case_to_the_line():
    assert read(ink("Cows and cats"), Transcriber([Template("C", glyph_of("C"))])) == "Cows and cats"


def test_a_taught_bar_is_a_digit_only_among_digits():
    assert read(ink("the cold 2l4"), Transcriber([Template("1", glyph_of("l"))])) == "the cold 214"


def test_a_gap_that_may_be_a_space_lowers_a_words_score():
    def lowest(gap):
        strokes = ink("the hen sat down")
        strokes[7:] = [stroke - [gap, 0] for stroke in strokes[7:]]
        return min(word.score / min(each.score for each in word.characters) for word in PLAIN.transcribe(strokes).words)

    assert min(map(lowest, range(0, 40, 2))) < 0.75
    assert lowest(0) > 0.9


def test_joined_letters_score_low():
    transcript = PLAIN.transcribe([*ink("the"), np.vstack(ink("the sandwood")[4:])])
    assert transcript.words[0].score > 0.8
    assert max(word.score for word in transcript.words[1:]) < 0.1


def test_recorded_writing_is_read_however_it_is_arranged(shared):
    rows = [row for row in read_writings(shared / "data", "lines") if row.check]
    wrong = {name: find() for name, find in exams(rows, all_words(shared / "data"))}
    assert {name: rate for name, rate in wrong.items() if rate > 11} == {}
    assert wrong["sentences, with two of each of the writer's own"] < wrong["sentences"]


def test_recorded_joined_up_words_are_seldom_sure_and_wrong(shared):
    rows = read_writings(shared / "data", "cursive")
    words = [(word, row.label) for row in rows for word in PLAIN.transcribe(row.strokes).words]
    assert sum(word.score > 0.8 and word.text not in label.split() for word, label in words) < 0.02 * len(words)
