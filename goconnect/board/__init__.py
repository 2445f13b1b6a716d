"""Positions, chains and the rules of play."""
