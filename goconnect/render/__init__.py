"""Drawing plain values as terminal text or SVG."""
