"""`Transcript.corrected`."""

import pytest

from bench.printing import printed
from squiggle import Transcriber

READ = Transcriber().transcribe


def test_a_correction_changes_its_character_and_its_word_alone():
    before = READ(printed("the cat\nran"))
    character = before.words[1].characters[1]
    after = before.corrected({character.strokes: "oa"})
    assert (before.text, after.text) == ("the cat\nran", "the coat\nran")
    mended = after.words[1].characters[1]
    assert (mended.strokes, mended.score, mended.alternatives[0]) == (character.strokes, 1, "a")
    assert len(mended.alternatives) <= 5
    assert after.words[1].alternatives == ("cat",)
    assert after.words[::2] == before.words[::2]


def test_a_correction_lasts_as_the_page_grows_and_lapses_if_its_character_gains_a_stroke():
    strokes = printed("cat ran")
    c, _, t = READ(strokes).words[0].characters
    assert len(t.strokes) == 2
    assert READ(strokes).corrected({c.strokes: "C", t.strokes[:1]: "l"}).text == "Cat ran"


@pytest.mark.parametrize(
    ("texts", "error"),
    [([((0,), "a")], TypeError), ({0: "a"}, TypeError), ({(0,): 1}, TypeError), ({(0,): ""}, ValueError)],
)
def test_bad_corrections(texts, error):
    with pytest.raises(error):
        READ(printed("a")).corrected(texts)


def test_a_whole_word_is_corrected_by_its_strokes():
    before = READ(printed("the cat ran"))
    after = before.corrected({before.words[1].strokes: "kitten"})
    word = after.words[1]
    assert (after.text, word.score, word.alternatives[0], word.box) == ("the kitten ran", 1, "cat", before.words[1].box)
    assert [(each.text, each.strokes) for each in word.characters] == [("kitten", word.strokes)]
