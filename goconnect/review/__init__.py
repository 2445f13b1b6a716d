"""What happened to the connections in a game; its marks and comments."""
