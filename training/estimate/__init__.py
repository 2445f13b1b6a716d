"""Fitting the networks of goconnect/review/judges/estimate, which estimate what a move lost."""
