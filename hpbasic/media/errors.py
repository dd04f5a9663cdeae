"""What can go wrong with a disc image, a folder or a data file."""

from hpbasic.faults import Fault, FaultError


class MediaError(Exception):
    """A disc image or a stored file cannot be read. The message names it and says why."""


class EndOfFileError(FaultError):
    """A file or a record ran out. ON END catches this for the file's buffer."""

    def __init__(self, fault: Fault, buffer: int, detail: str = "") -> None:
        super().__init__(fault, detail)
        self.buffer = buffer


BAD_BUFFER = Fault("a file number must be from 1 to 10", 89, "INVALID PARAM", 50)
NOT_ASSIGNED = Fault("no file is assigned to that number", 66, "FILE CLOSED", 51)
BAD_DEVICE = Fault('a device is written like ":T15" or ":D700"', 126, "MSUS", 52)
BAD_NAME = Fault("that cannot be the name of a file", 89, "INVALID PARAM", 53)
DUPLICATE_NAME = Fault("a file of that name exists", 63, "DUP NAME", 54)
NO_SUCH_FILE = Fault("no file has that name", 67, "FILE NAME", 56)
WRONG_FILE_TYPE = Fault("the file is not of the type that the statement needs", 68, "FILE TYPE", 58)
END_OF_FILE = Fault("the file holds no more data", 71, "EOF", 59)
NO_SUCH_RECORD = Fault("the file has no more records", 72, "RECORD", 59)
END_OF_RECORD = Fault("the record holds no more data", 72, "RECORD", 60)
RECORD_OVERFLOW = Fault("the items do not fit in one record", 69, "RANDOM OVF", 60)
RECORD_TOO_SMALL = Fault("the file's records are too small for the item", 72, "RECORD", 61)
FILE_TOO_LARGE = Fault("a file can take at most 32,767 sectors of 256 bytes", 89, "INVALID PARAM", 63)
STORAGE_FULL = Fault("the storage is full", 65, "END OF TAPE", 64)
WRONG_ITEM_TYPE = Fault("the item in the file is not of the variable's type", 33, "DATA TYPE", 65)
WRITE_PROTECTED = Fault("the storage cannot be written", 60, "WRITE PROTECT", 83)
UNREADABLE = Fault("the file cannot be read", 70, "READ", 88)


def about(fault: Fault, name: str, cause: str = "") -> FaultError:
    return FaultError(fault, f'"{readable(name)}": {cause or fault.cause}')


def readable(name: str) -> str:
    """A name in machine characters as it can safely be shown in a message."""
    return "".join(letter if " " <= letter <= "~" else f"\\x{ord(letter):02X}" for letter in name)
