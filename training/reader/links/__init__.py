"""Self-play over links, and the choice of the search's constants for them."""
