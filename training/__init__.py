"""Fitting the models that goconnect ships. Nothing here is installed with the package."""
