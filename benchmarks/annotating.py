"""Loading, annotating and writing professional games of about 250 moves."""

from statistics import median

from common import DATA, networkx_query, seconds, table

from goconnect import annotate, load

paths = [p for p in sorted((DATA / "games").glob("*.sgf")) if 240 <= len(load(p)[0].moves) <= 260]
peer = networkx_query()
times = [seconds(lambda p: annotate(load(p)[0]).to_sgf(), path, runs=1) for path in paths]
table(
    ["games", "median", "slowest", "median in networkx queries"],
    [len(paths), f"{median(times):.2f} s", f"{max(times):.2f} s", f"{median(times) / peer:.0f}"],
)
