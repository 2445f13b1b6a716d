"""From the bytes of an SGF file to games, and back."""
