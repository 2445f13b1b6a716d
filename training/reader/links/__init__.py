"""Self-play over links."""
