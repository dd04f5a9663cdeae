"""What can go wrong with whole arrays."""

from hpbasic.faults import Fault

WRONG_RANK = Fault("an array cannot change its number of dimensions", 109, "# DIMS", 16)
NOT_THREE_ELEMENTS = Fault("CROSS needs vectors of three elements", 110, "NOT A 3-VECTOR")
SHAPES_DIFFER = Fault("the arrays' shapes do not fit together", 111, "DIM MISMATCH", 16)
WRONG_SIZE = Fault("the array cannot take that size", 113, "DIM SIZE", 16)
NOT_SQUARE = Fault("the matrix is not square", 114, "NOT SQUARE", 43)
NOT_A_VECTOR = Fault("a vector is needed", 115, "NON-VECTOR", 16)
NOT_NUMERIC = Fault("an array of numbers is needed", hp9845=11)
REVERSED_BOUNDS = Fault("a lower bound is above its upper bound", hp9845=15)
TARGET_IS_OPERAND = Fault("a product or a transpose cannot be stored in one of its operands", hp9845=44)

ROM_NUMBER = 176
OF_THE_ROM = (WRONG_RANK, NOT_THREE_ELEMENTS, SHAPES_DIFFER, WRONG_SIZE, NOT_SQUARE, NOT_A_VECTOR)
