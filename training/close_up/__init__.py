"""Fitting the network that compares a move with a better one, in a close-up of the board."""
