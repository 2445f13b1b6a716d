"""Counting a game: its dead stones, the filling of its dame, and what is left."""
