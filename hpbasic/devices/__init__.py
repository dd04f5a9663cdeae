"""Printer, display and keyboard, apart from any real terminal."""
