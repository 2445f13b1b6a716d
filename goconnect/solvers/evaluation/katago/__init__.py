"""KataGo as a back end: finding it, running it, and asking it about positions."""
