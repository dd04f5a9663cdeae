"""Writes the language reference to standard output."""

import sys

from hpbasic.reference.page import page

sys.stdout.buffer.write(page().encode())
