"""Reading a text as a file named "ink"."""

import io
import re
import warnings

import pytest

from squiggle.formats import read_stream
from squiggle.formats.svg import EXTRA

INK = [[[1.5, 2], [3, 4]]]
TEE = [[[0, 0], [20, 0], [40, 0]], [[20, 5], [20, 30], [20, 60]]]


def needs_the_svg_extra():
    for module in EXTRA:
        pytest.importorskip(module, reason="needs the svg extra")


def samples(content, **options):
    return read_stream(io.BytesIO(content.encode() if isinstance(content, str) else content), "ink", **options)


def found(content, **options):
    return [(sample.label, [stroke.tolist() for stroke in sample.glyph]) for sample in samples(content, **options)]


def assert_refused(content, message):
    with pytest.raises(ValueError, match="^ink: .*" + re.escape(message)) as raised:
        samples(content)
    assert str(raised.value).isprintable()


def outcome(content):
    """The glyphs and the warnings, or the error."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            return found(content), [str(warning.message) for warning in caught]
        except ValueError as error:
            return str(error)
