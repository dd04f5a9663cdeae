"""Runs compiled programs: control stacks, errors, events, pausing."""
