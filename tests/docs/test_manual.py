"""The manual's example runs, and its links lead somewhere."""

import doctest
import re
from pathlib import Path

import pytest

import engine

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_the_engines_example_runs_as_shown():
    result = doctest.testfile(str(ROOT / "docs" / "engine.md"), module_relative=False, encoding="utf-8")
    assert result.attempted and not result.failed


def test_the_engines_page_names_the_whole_public_api():
    page = (ROOT / "docs" / "engine.md").read_text(encoding="utf-8")
    assert [name for name in (*engine.__all__, *engine.commands.__all__) if f"`{name}" not in page] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_to_a_file_and_every_page_is_in_the_readme(page):
    links = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []
    assert page.name == "README.md" or f"docs/{page.name}" in PAGES[0].read_text(encoding="utf-8")
