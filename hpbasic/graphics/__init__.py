"""From pen strokes to a display list, and from that list to pictures."""
