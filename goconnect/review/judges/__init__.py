"""How much a move lost, and where to play instead. A judge knows nothing of links."""
