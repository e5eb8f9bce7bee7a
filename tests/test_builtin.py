import pytest

from bench.data import resampled
from squiggle import Recognizer, builtin_templates

from .shapes import builtin, turned


def test_there_are_enough():
    assert len({template.name for template in builtin_templates()}) >= 33


@pytest.mark.parametrize("pixel", [1, 0.001])
def test_each_is_recognized_as_itself_in_any_units(method, pixel):
    recognizer = Recognizer(builtin_templates(), method=method, pixel=pixel)
    for template in builtin_templates():
        assert recognizer.recognize([stroke * 2 * pixel for stroke in template.glyph]).name == template.name


def test_p_is_also_b(method):
    b = resampled(builtin("P").glyph[0], 50) * (1, -1)
    recognizer = Recognizer(builtin_templates(), method=method)
    assert [recognizer.recognize(turned(b, degrees)).name for degrees in (0, 30, 200)] == ["P"] * 3
