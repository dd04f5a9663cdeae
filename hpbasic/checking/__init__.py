"""Finds what is wrong or suspicious in a program without running it, and repairs scan damage."""
