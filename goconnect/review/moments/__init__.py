"""Key moments: the cuts and connections that were played, and mattered."""
