"""What a game's record shows with no judgement: who plays, and what each move did."""
