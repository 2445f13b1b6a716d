"""Self-play over capture, life and death, anchored by KataGo's ownership."""
