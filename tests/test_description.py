"""PyPI shows the README with no files beside it."""

import re
import runpy
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
ADDRESS = "https://example.org/owner/name/blob/commit"


def metadata(monkeypatch, address):
    if not (ROOT / "setup.py").exists():
        pytest.skip("needs the sources")
    given = {}
    monkeypatch.chdir(ROOT)
    monkeypatch.setenv("SQUIGGLE_SOURCE_URL", address)
    monkeypatch.setattr("setuptools.setup", given.update)
    runpy.run_path("setup.py")
    return given["long_description"], given["project_urls"]


def targets(text):
    return re.findall(r'(?:\]\(|src="|href=")([^)"]*)', text)


def test_with_no_address_no_link_is_relative(monkeypatch):
    description, urls = metadata(monkeypatch, "")
    assert [target for target in targets(description) if not target.startswith("https://")] == []
    assert "| The API |" in description
    assert urls == {}


def test_with_an_address_every_link_and_picture_leads_there(monkeypatch):
    description, urls = metadata(monkeypatch, ADDRESS)
    expected = [
        target if "://" in target else f"{ADDRESS}/{target}{'?raw=true' * ('/images/' in target)}"
        for target in targets((ROOT / "README.md").read_text("utf-8"))
    ]
    assert targets(description) == expected
    assert all((ROOT / url.removeprefix(ADDRESS).lstrip("/")).exists() for url in urls.values())
    assert "Source" in urls
