"""Storage that starts empty and lasts as long as its computer."""

from hpbasic.media.checks import expect, expect_free, expect_program_or_free, program_in
from hpbasic.media.data_file import DataFile
from hpbasic.media.lif import FileKind
from hpbasic.media.storage import Description, ProgramText, describe_data, describe_program


class MemoryStorage:
    def __init__(self) -> None:
        self._files: dict[str, DataFile | bytes] = {}

    def catalogue(self) -> list[Description]:
        return [
            describe_data(name, file) if isinstance(file, DataFile) else describe_program(name, len(file))
            for name, file in self._files.items()
        ]

    def kind_of(self, name: str) -> FileKind | None:
        if name not in self._files:
            return None
        return FileKind.DATA if isinstance(self._files[name], DataFile) else FileKind.PROGRAM

    def create(self, name: str, file: DataFile) -> None:
        expect_free(self, name)
        self._files[name] = file

    def open(self, name: str) -> DataFile:
        expect(self, name, FileKind.DATA)
        file = self._files[name]
        assert isinstance(file, DataFile)
        return file

    def save(self, file: DataFile) -> None:
        file.unsaved.clear()

    def tidy(self) -> None:
        """Nothing is ever out of order."""

    def purge(self, name: str) -> None:
        expect(self, name, FileKind.DATA, FileKind.PROGRAM)
        del self._files[name]

    def rename(self, old: str, new: str) -> None:
        expect(self, old, FileKind.DATA, FileKind.PROGRAM)
        expect_free(self, new)
        self._files = {new if name == old else name: file for name, file in self._files.items()}

    def read_program(self, name: str) -> ProgramText:
        expect(self, name, FileKind.PROGRAM, FileKind.DATA)
        file = self._files[name]
        return program_in(name, file) if isinstance(file, DataFile) else file

    def write_program(self, name: str, text: bytes) -> None:
        expect_program_or_free(self, name)
        self._files[name] = text
