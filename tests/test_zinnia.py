"""The comparison with Zinnia gives it a fair drawing, and says when it cannot be made."""

from xml.etree import ElementTree

import numpy as np

from bench import zinnia
from bench.chart import Entry, draw_chart


def test_a_character_is_put_in_the_middle_of_the_square():
    expression = zinnia.as_expression([np.array([(10.0, 20), (50, 20)]), np.array([(30.0, 10), (30, 30)])])
    assert expression == "(character (width 1000)(height 1000)(strokes ((100 500)(900 500))((500 300)(500 700))))"


def test_it_says_that_zinnia_is_missing(shared, tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(zinnia, "race", lambda jobs: dict.fromkeys(jobs, 1.0))
    assert [entry.name for entry in zinnia.against_zinnia(shared / "data")] == ["Squiggle"]
    report = capsys.readouterr().out
    assert ("Zinnia is not installed" in report, "| Squiggle" in report, "| Zinnia" in report) == (1, 1, 0)


def test_the_chart_lists_each_job_with_its_quickest_first():
    entries = [Entry("a", "slow", 900, "half right"), Entry("b", "only", 5.0), Entry("a", "quick", 2.0)]
    texts = [text.text for text in ElementTree.fromstring(draw_chart(entries)).findall(".//{*}text")]
    assert texts[-8:] == ["a", "quick", "2.00 µs", "slow", "900 µs, half right", "b", "only", "5.00 µs"]
