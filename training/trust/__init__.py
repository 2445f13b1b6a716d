"""The fit of the weights by which the estimate trusts a piece of advice, or does not."""
