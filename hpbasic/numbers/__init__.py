"""Arithmetic, elementary functions, and numbers as text."""
