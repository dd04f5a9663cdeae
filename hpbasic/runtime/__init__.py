"""The state of a computer: variables, modes and attached parts."""
