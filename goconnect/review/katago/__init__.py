"""What a move was worth, as the user's KataGo judges it."""
