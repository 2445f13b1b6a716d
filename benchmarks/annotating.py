"""Loading, annotating and writing the 15 games that are nearest to 250 moves long."""

from statistics import median

from common import games, networkx_query, seconds, table

from goconnect import annotate, load

paths = sorted(games(), key=lambda path: abs(len(games()[path].moves) - 250))[:15]
peer, rows = networkx_query(), []
for name, fast in (("`--fast`", True), ("with reading", False)):
    times = [
        seconds(lambda p, f: annotate(load(p)[0], fast=f).to_sgf(), p, fast, runs=1) for p in paths
    ]
    spent = [f"{average(times):.2f} s" for average in (median, max)]
    rows.append([name, len(paths), *spent, f"{median(times) / peer:.0f}"])
table(["annotate", "games", "median", "slowest", "median in networkx queries"], *rows)
