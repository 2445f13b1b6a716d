"""Labels positions, fits the evaluator to them, and exports it."""
