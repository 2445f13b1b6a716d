"""The two lines of an explanation, made fit to show: they are natural, and end in time."""
