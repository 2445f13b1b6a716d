"""The install must succeed where the evaluator's runtime has no wheel."""

import platform
import runpy
import sys
from types import SimpleNamespace
from unittest.mock import Mock

import pytest
from packaging.requirements import Requirement
from support import ROOT


@pytest.mark.parametrize(
    ("system", "machine", "libc", "python", "has_a_wheel"),
    [
        ("linux", "x86_64", "glibc", "3.14", True),
        ("linux", "aarch64", "glibc", "3.10", True),
        ("linux", "x86_64", "musl", "3.12", False),
        ("linux", "x86_64", "", "3.12", False),  # as older Pythons report musl
        ("linux", "armv7l", "glibc", "3.12", False),
        ("darwin", "x86_64", "", "3.13", True),
        ("darwin", "x86_64", "", "3.14", False),
        ("darwin", "arm64", "", "3.14", True),
        ("win32", "AMD64", "", "3.14", True),
    ],
)
def test_the_runtime_is_required_only_where_it_has_a_wheel(
    system, machine, libc, python, has_a_wheel, tmp_path
):
    setuptools = SimpleNamespace(setup=Mock(), Extension=Mock())
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(tmp_path)  # setup.py removes an earlier build from its folder
        patch.setitem(sys.modules, "setuptools", setuptools)
        patch.setattr(sys, "platform", system)
        patch.setattr(platform, "libc_ver", lambda: (libc, ""))
        runpy.run_path(str(ROOT / "setup.py"))
    there = {"sys_platform": system, "platform_machine": machine, "python_version": python}
    every = map(Requirement, setuptools.setup.call_args.kwargs["install_requires"])
    needed = {each.name for each in every if not each.marker or each.marker.evaluate(there)}
    assert "numpy" in needed and ("onnxruntime" in needed) == has_a_wheel
