"""The questions: check the arguments, pick a solver, build the result."""
