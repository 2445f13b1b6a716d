"""Small games and folders for the tests of runs over files."""

from concurrent.futures import ThreadPoolExecutor

from goconnect import annotate, annotate_files, load

CUT = b"(;SZ[9]AB[de][df][fe][ff]AW[ef][eg][eh][ei][ed][ec][eb];W[ee])"
DONE = annotate(load(CUT)[0], fast=True).to_sgf()
GIB = b"\\HS\n\\HE\n\\GS\nINI 0 1 0\nSTO 0 2 1 3 3\n\\GE\n"


def fill(folder, files):
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)


def tree(folder):
    return {str(p.relative_to(folder)): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def statuses(*arguments, **options):
    with ThreadPoolExecutor(1) as threads:
        results = annotate_files(*arguments, **{"fast": True, "executor": threads} | options)
        return {result.source.name: result.status for result in results}
