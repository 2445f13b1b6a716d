"""Loading, annotating and writing professional games of about 250 moves."""

from statistics import median

from common import DATA, networkx_query, seconds, table

from goconnect import annotate, load

paths = [p for p in sorted((DATA / "games").glob("*.sgf")) if 240 <= len(load(p)[0].moves) <= 260]
peer, rows = networkx_query(), []
for name, fast in (("`--fast`", True), ("with reading", False)):
    times = [
        seconds(lambda p, f: annotate(load(p)[0], fast=f).to_sgf(), p, fast, runs=1) for p in paths
    ]
    spent = [f"{average(times):.2f} s" for average in (median, max)]
    rows.append([name, len(paths), *spent, f"{median(times) / peer:.0f}"])
table(["annotate", "games", "median", "slowest", "median in networkx queries"], *rows)
