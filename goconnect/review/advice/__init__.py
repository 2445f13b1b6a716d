"""What is told with an explanation: its lines, the rest of its loss, and what the game did."""
