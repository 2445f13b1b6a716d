"""How many moves connect these stones, with no opposition? Node-weighted Steiner trees."""
