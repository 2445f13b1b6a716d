"""The examples in the manual, and its links."""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from support import ROOT, needs_c, slow

PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").glob("*.md"))]


def pages_with(text):
    pages = [page for page in PAGES if text in page.read_text(encoding="utf-8")]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    (tmp_path / "sgf_samples").symlink_to(ROOT / "sgf_samples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")


@needs_c
@pages_with(">>> ")
def test_python_examples(page, folder):
    assert doctest.testfile(str(page), module_relative=False, encoding="utf-8").failed == 0


@needs_c
@pages_with("```console")
@slow
def test_shell_examples(page, folder):
    for block in re.findall(r"```console\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL):
        for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
            command, _, expected = example.partition("\n")
            done = subprocess.run(command, shell=True, capture_output=True, text=True, check=True)
            assert doctest.OutputChecker().check_output(expected, done.stdout, doctest.ELLIPSIS), (
                done.stdout
            )


@pages_with("](")
def test_links(page):
    for target in re.findall(r'(?:\]\(|src=")([^)#"]+)', page.read_text(encoding="utf-8")):
        assert (page.parent / target).exists()
