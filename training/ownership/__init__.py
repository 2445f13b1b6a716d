"""The fit of the network that estimates who will own each point."""
