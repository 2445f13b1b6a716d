"""Fitting the reader's networks by self-play. The modules here serve both links and fates."""
