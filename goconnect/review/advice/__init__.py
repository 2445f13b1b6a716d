"""A game's mistakes, by four rules: losses, lines, stakes and repeats. The readers add tags."""
