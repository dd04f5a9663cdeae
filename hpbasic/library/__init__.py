"""Statements and functions by topic. Every module here is found and loaded by `library.declare`."""
