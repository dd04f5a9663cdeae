"""Disc images, tokenised programs and data files."""
