"""`Transcript.find`."""

import pytest

from squiggle import Transcriber, Transcript, Word

from .printing import ink


def page(*readings):
    """Each reading is a score, a text and its alternatives."""
    box = 0, 0, 1, 1
    return Transcript((tuple(Word(text, (i,), score, tuple(others), (), box, False, False)
                             for i, (score, text, *others) in enumerate(readings)),))  # fmt: skip


def found(transcript, text):
    return [word.strokes[0] for word in transcript.find(text)]


def test_a_written_word_is_found_in_any_case_and_beside_punctuation():
    transcript = Transcriber().transcribe(ink("The cat, the cats\n(COT)"))
    assert [word.text for word in transcript.find("Cat!")] == ["cat,"]
    assert sorted(word.text for word in transcript.find("THE")) == ["The", "the"]


def test_other_readings_are_found_and_the_likeliest_comes_first():
    transcript = page((0.9, "hot", "hat"), (0.4, "hut", "hit", "hat"), (0.7, "hat"), (1, "that"), (1, "cap", "hat"))
    assert found(transcript, "hat") == [2, 1, 0, 4]


def test_parts_of_a_word_and_words_in_a_row():
    transcript = page(
        (1, "well-known"), (1, "Ted's"), (1, "New"), (1, "York."), (1, "new"), (0.5, "hand"), (0.5, "some")
    )
    assert found(transcript, "known") + found(transcript, "ted") + found(transcript, "Ted’s") == [0, 1, 1]
    assert found(transcript, " new  york") == [2, 3]
    assert found(transcript, "handsome") == [5, 6]


def test_accents_count_however_they_are_encoded():
    transcript = page((1, "Café"), (1, "cafe"), (1, "Straße"))
    assert found(transcript, "cafe\u0301") + found(transcript, "STRASSE") == [0, 2]


def test_the_text_is_no_pattern():
    transcript = page((1, "abc"), (1, "a.c"), (1, "*"))
    assert [found(transcript, text) for text in ("a.c", "*", "(", "", " ")] == [[1], [2], [], [], []]
    with pytest.raises(TypeError, match="text must be a str"):
        transcript.find(None)
