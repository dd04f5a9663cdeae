"""Whole-array arithmetic, for the HP-85's Matrix ROM and the 9845's MAT statements."""
