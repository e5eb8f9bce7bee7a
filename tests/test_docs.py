"""The code in the README and the docs runs, and prints what its comments say."""

import re
import shlex
from pathlib import Path

import pytest

from squiggle.cli import main

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
MOST_WORDS = 19_500


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.MULTILINE)


def commands(page):
    return [line for block in blocks(page, "sh") for line in block.splitlines() if line.startswith("squiggle ")]


@pytest.fixture(autouse=True)
def _sample_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for sample in (ROOT / "examples").glob("*.csv"):
        Path("examples").mkdir(exist_ok=True)
        Path("examples", sample.name).write_bytes(sample.read_bytes())


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "python")], ids=lambda page: page.name)
def test_python(page, capsys, request):
    if "squiggle.pad" in "".join(blocks(page, "python")):
        pytest.importorskip("pytestqt", reason="needs pytest-qt")
        # A window that an example leaves open would take the pointer's movement from later tests.
        request.addfinalizer(request.getfixturevalue("qapp").closeAllWindows)
    names = {}
    for block in blocks(page, "python"):
        exec(compile(block, page.name, "exec"), names)
        assert capsys.readouterr().out.splitlines() == re.findall(r"^print\(.*\)  # (.*)", block, re.MULTILINE)


@pytest.mark.parametrize("page", [page for page in PAGES if commands(page)], ids=lambda page: page.name)
def test_commands(page):
    for line in commands(page):
        assert main(shlex.split(line, comments=True)[1:]) == 0, line


def test_the_manual_stays_short():
    """Words are counted as by `wc -w`, so tables and examples count too."""
    words = {page.name: len(page.read_text("utf-8").split()) for page in PAGES}
    assert sum(words.values()) <= MOST_WORDS, words


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)", page.read_text("utf-8")):
        path = page.parent / target if target else page
        assert path.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]
