"""What a move was worth, as a small fitted network estimates it."""
