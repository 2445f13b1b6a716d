"""The package's layers, as docs/architecture.md draws them."""

import ast
from collections import Counter

import networkx as nx
import pytest
from support import ROOT

PACKAGE = ROOT / "goconnect"
MODULES = {path.relative_to(PACKAGE).with_suffix("").parts: path for path in PACKAGE.rglob("*.py")}
LAYERS = {
    "": "base render theory board solvers questions sgf review study bulk apps",
    "solvers": "static regions reading evaluation maps scoring",
    "review": "facts advice moments writing",
}


def imported_by(module):
    for node in ast.walk(ast.parse(MODULES[module].read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.level:
            source = (*module[: -node.level], *filter(None, (node.module or "").split(".")))
            for named in ((*source, alias.name) for alias in node.names):
                choices = named, (*named, "__init__"), source, (*source, "__init__")
                if named != ("_native",):
                    yield next(choice for choice in choices if choice in MODULES)


IMPORTS = {(module, other) for module in MODULES for other in imported_by(module)}
FOLDERS = sorted({module[:-1] for module in MODULES})


def imports_within(folder):
    """Return the imports between a folder's subfolders. Its own modules count as one, named "."."""

    def part(module):
        return module[len(folder)] if len(module) > len(folder) + 1 else "."

    inside = [pair for pair in IMPORTS if all(each[: len(folder)] == folder for each in pair)]
    return {(part(one), part(other)) for one, other in inside if part(one) != part(other)}


def test_no_modules_import_each_other():
    assert not list(nx.simple_cycles(nx.DiGraph(IMPORTS)))


@pytest.mark.parametrize("folder", FOLDERS, ids="/".join)
def test_no_folders_import_each_other(folder):
    assert not list(nx.simple_cycles(nx.DiGraph(list(imports_within(folder)))))


@pytest.mark.parametrize("name", LAYERS)
def test_a_layer_imports_only_from_those_before_it(name):
    folder, order = (name,) * bool(name), LAYERS[name].split()
    assert {each[-1] for each in FOLDERS if each and each[:-1] == folder} == set(order)
    for one, other in imports_within(folder):
        assert "." in (one, other) or order.index(other) < order.index(one)


def test_a_folder_can_be_taken_in_at_a_glance():
    sizes = Counter(module[:-1] for module in MODULES if module[-1] != "__init__")
    assert [folder for folder, size in sizes.items() if size > 14] == [("sgf",)]
