"""The front ends: thin layers over the questions."""
