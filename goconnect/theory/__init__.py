"""The anticodes of Etzion, Schwartz and Vardy, on infinite lattices."""
