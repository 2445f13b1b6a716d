"""Annotating many files: finding them, sharing their games among workers, and writing."""
