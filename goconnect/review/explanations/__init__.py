"""Why another move was better, by reading. Nothing here knows of judges or of English."""
