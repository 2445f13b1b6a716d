"""What every other folder speaks of: errors, points and colours."""
