"""The user's KataGo as the judge."""
