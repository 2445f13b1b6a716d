"""The ways to an answer. Each takes a `Problem`, and knows nothing of names or sentences."""
