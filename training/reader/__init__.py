"""Fitting the reader's network by self-play.

`self_play`, `starts`, `problems`, `tuning` and `__main__` are about links. The other modules serve
any goal that the reader's search and network can pursue.
"""
