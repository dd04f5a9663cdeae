"""From typed trees to steps, and from steps to Python."""
