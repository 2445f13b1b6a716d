"""The map of a whole board: its groups, links and cutting points."""
