"""Reviews as one HTML page."""
