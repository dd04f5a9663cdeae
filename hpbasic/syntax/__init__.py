"""From a line of text to a typed tree, and back."""
