"""The benchmarks are too slow to test, but each must start as the manual says."""

import ast
import os
import subprocess
import sys
from itertools import takewhile

import pytest
from support import ROOT, slow

SCRIPTS = sorted((ROOT / "benchmarks").glob("*.py"))


@slow
@pytest.mark.parametrize("script", SCRIPTS, ids=lambda script: script.name)
def test_a_benchmark_finds_its_imports_with_only_its_own_folder_on_the_path(script):
    _docstring, *statements = ast.parse(script.read_text(encoding="utf-8")).body
    imports = takewhile(lambda each: isinstance(each, (ast.Import, ast.ImportFrom)), statements)
    done = subprocess.run(
        [sys.executable, "-c", "\n".join(map(ast.unparse, imports))],
        cwd=script.parent,
        env={name: value for name, value in os.environ.items() if name != "PYTHONPATH"},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
