"""Key moments: a few good cuts and connections that were played."""
