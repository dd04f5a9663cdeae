"""Making, opening, listing and removing files."""

from collections.abc import Callable
from decimal import Decimal

from hpbasic.devices.characters import to_unicode
from hpbasic.devices.console import Device
from hpbasic.dialects import HP85, HP9845
from hpbasic.faults import INVALID_PARAMETER, FaultError
from hpbasic.library.declare import statement
from hpbasic.library.files import Files, without_device
from hpbasic.library.printing import Printing
from hpbasic.media import errors
from hpbasic.media.data_file import MAX_RECORD_SIZE, MAX_SECTORS, MIN_RECORD_SIZE, DataFile
from hpbasic.media.lif import SECTOR, FileKind
from hpbasic.media.storage import Description

_MASS_STORAGE = "Mass Storage"
_MOST_RECORDS = 32767
_DEFAULT_SIZE = Decimal(SECTOR)
_OPENED, _MISSING, _NOT_DATA = map(Decimal, range(3))
_CLOSE = "*"

_CREATE = (
    "CREATE name$,records[,bytes]",
    "Make a data file with records of 256 bytes, or of as many as given.",
)
_ASSIGN_HELP = "Open a data file under a number from 1 to 10, with the pointer at its start."
_CLOSE_HELP = "Close a data file."
_STATUS_HELP = "Open a data file, and set status to 0; or to 1 if it is missing, 2 if it is not a data file."


def _new_file(files: Files, records: Decimal, size: Decimal) -> DataFile:
    count, length = map(files.computer.machine.numbers.whole, (records, size))
    length += -length % files.rules.word
    if not (1 <= count <= _MOST_RECORDS and MIN_RECORD_SIZE <= length <= MAX_RECORD_SIZE):
        raise FaultError(INVALID_PARAMETER, "a file has 1 to 32,767 records of 4 to 32,767 bytes")
    if count * length > MAX_SECTORS * SECTOR:
        raise FaultError(errors.FILE_TOO_LARGE)
    return DataFile(count, length)


@statement(*_CREATE, on=HP85)
def create_85(files: Files, name: str, records: Decimal, size: Decimal = _DEFAULT_SIZE) -> None:
    """The file gets as many more records as fit in its last sector."""
    file = _new_file(files, records, size)
    file.record_count += -(file.record_count * file.record_size) % SECTOR // file.record_size
    files.storage.create(files.name_in(name), file)


@statement(*_CREATE, on=HP9845)
def create_9845(files: Files, name: str, records: Decimal, size: Decimal = _DEFAULT_SIZE) -> None:
    file = _new_file(files, records, size)
    files.storage.create(files.name_in(name), file)


@statement("ASSIGN# buffer TO name$", _ASSIGN_HELP, on=HP85)
def assign_85(files: Files, buffer: Decimal, name: str) -> None:
    if name == _CLOSE:
        close_85(files, buffer)
    else:
        files.assign(files.number(buffer), name)


@statement("ASSIGN# buffer TO *", _CLOSE_HELP, on=HP85)
def close_85(files: Files, buffer: Decimal) -> None:
    number = files.number(buffer)
    if not files.is_assigned(number):
        files.computer.warn(errors.NOT_ASSIGNED, f"#{number} is closed already")
    files.close(number)


@statement("ASSIGN# buffer TO name$", _ASSIGN_HELP, on=HP9845)
def assign_9845(files: Files, buffer: Decimal, name: str) -> None:
    close_9845(files, buffer)
    if name != _CLOSE:
        files.assign(files.number(buffer), name)


@statement("ASSIGN# buffer TO *", _CLOSE_HELP, on=HP9845)
@statement("ASSIGN * TO #buffer", _CLOSE_HELP, on=HP9845)
def close_9845(files: Files, buffer: Decimal) -> None:
    files.close(files.number(buffer))


@statement("ASSIGN# buffer TO name$,>status", _STATUS_HELP, on=HP9845)
def assign_with_status(files: Files, buffer: Decimal, name: str) -> tuple[Decimal]:
    try:
        assign_9845(files, buffer, name)
    except FaultError as error:
        status = {errors.NO_SUCH_FILE: _MISSING, errors.WRONG_FILE_TYPE: _NOT_DATA}.get(error.fault)
        if status is None:
            raise
        return (status,)
    return (_OPENED,)


@statement("ASSIGN name$ TO #buffer", _ASSIGN_HELP, on=HP9845)
def assign_name_first(files: Files, name: str, buffer: Decimal) -> None:
    assign_9845(files, buffer, name)


@statement("ASSIGN name$ TO #buffer,>status", _STATUS_HELP, on=HP9845)
def assign_name_first_with_status(files: Files, name: str, buffer: Decimal) -> tuple[Decimal]:
    return assign_with_status(files, buffer, name)


@statement("PURGE name$", "Delete a data file or a program.")
def purge(files: Files, name: str) -> None:
    files.storage.purge(files.name_in(name))


@statement("RENAME old$ TO new$", "Give a data file or a program another name.")
def rename(files: Files, old: str, new: str) -> None:
    files.storage.rename(files.name_in(old), files.name_in(new))


@statement("COPY old$ TO new$", "Copy a data file or a program.", rom=_MASS_STORAGE)
def copy(files: Files, old: str, new: str) -> None:
    storage, source, target = files.storage, files.name_in(old), files.name_in(new)
    files.save_all()
    if storage.kind_of(source) is FileKind.DATA:
        storage.create(target, storage.open(source).copy())
        return
    program = storage.read_program(source)
    if storage.kind_of(target):
        raise errors.about(errors.DUPLICATE_NAME, target)
    if not isinstance(program, bytes):
        dialect = files.computer.machine.dialect
        program = "".join(f"{to_unicode(dialect, line)}\n" for line in program.lines).encode()
    storage.write_program(target, program)


def _show(
    files: Files, device: Device, heading: str, rest: Callable[[int, Description], str], start: str
) -> None:
    """The column of names is as wide as the machine's, or as the longest name needs."""
    shown = [file for file in files.storage.catalogue() if file.name.startswith(start)]
    width = max([6, *(len(file.name) for file in shown)])
    rows = [("NAME", heading), *((file.name, rest(place, file)) for place, file in enumerate(shown, start=1))]
    for name, text in rows:
        files.computer.part(Printing).system_line(f"{name:{width}}  {text}", device)


@statement("CAT [device$]", "Display the names, types and sizes of the files.", on=HP85)
def cat_85(files: Files, device: str = ":T") -> None:
    def rest(place: int, file: Description) -> str:
        return f"{file.kind.value}{file.record_size:7}{file.records:7}{place:4}"

    mass_storage_is(files, device)
    _show(files, Device.DISPLAY, "TYPE  BYTES   RECS FILE", rest, "")


@statement("CAT [start$]", "Print the names, types and sizes of the files whose names start so.", on=HP9845)
def cat_9845(files: Files, start: str = "") -> None:
    def rest(place: int, file: Description) -> str:
        return f"    {file.kind.value}{file.records:10}{file.record_size:11}"

    _show(files, Device.PRINTER, "PRO TYPE  REC/FILE  BYTES/REC", rest, without_device(start))


@statement("MASS STORAGE IS device$", "Choose a device. Every device is the one storage.", rom=_MASS_STORAGE)
@statement("REWIND device$", "Rewind a tape, which takes no time here.", on=HP9845)
def mass_storage_is(files: Files, device: str) -> None:
    if without_device(device)[:1] not in ("", ".") or not device:
        raise errors.about(errors.BAD_DEVICE, device)


@statement("REWIND", "Rewind the tape, which takes no time here.")
def rewind() -> None:
    """No program can tell where the tape stands."""


@statement(
    "CHECK READ# buffer", "Verify writes to a file. A failed write is always an error.", rom=_MASS_STORAGE
)
@statement("CHECK READ OFF# buffer", "Stop verifying writes to a file.", rom=_MASS_STORAGE)
@statement("BUFFER# buffer", "Give a file a buffer of its own, as every file here has.", on=HP9845)
def expect_assigned(files: Files, buffer: Decimal) -> None:
    files.pointer(files.number(buffer))


@statement("CHECK READ", "Verify all writes. A failed write is always an error.", on=HP9845)
@statement("CHECK READ OFF", "Stop verifying writes.", on=HP9845)
def check_all() -> None:
    """The host reports a write that fails, whether asked to or not."""
