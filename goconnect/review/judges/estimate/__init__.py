"""The built-in judge: two small fitted networks."""
