"""A whole board: its links, each read both ways, and the groups that they make."""
