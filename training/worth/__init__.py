"""Fitting the network that estimates what a move was worth."""
