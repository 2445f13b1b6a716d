"""Fitting the network of the reader, by letting it fight itself."""
