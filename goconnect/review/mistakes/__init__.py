"""The cuts and connections that a player got wrong: a judge points, and the reader explains."""
