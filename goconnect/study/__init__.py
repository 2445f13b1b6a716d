"""What a player does with finished reviews: problems, the drill, and the report."""
