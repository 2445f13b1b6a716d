import ast

from support import ROOT

ORDER = [
    "base",
    "render",
    "theory",
    "board",
    "solvers",
    "questions",
    "sgf",
    "review",
    "bulk",
    "apps",
]


def imports():
    """Yield each module and each module of the package that it imports, as tuples of names."""
    for path in (ROOT / "goconnect").rglob("*.py"):
        module = path.relative_to(ROOT / "goconnect").with_suffix("").parts
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level:
                base = module[: -node.level]
                for name in [node.module] if node.module else [a.name for a in node.names]:
                    yield module, (*base, *name.split("."))


def test_a_folder_imports_only_from_those_before_it():
    for module, imported in imports():
        if module[0] in ORDER and imported[0] in ORDER:
            assert ORDER.index(imported[0]) <= ORDER.index(module[0]), (module, imported)


def test_there_are_no_import_cycles():
    import networkx as nx

    assert not list(nx.simple_cycles(nx.DiGraph(imports())))
