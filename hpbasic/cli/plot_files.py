"""Saves each picture of a run as DIR/NAME-1.png, DIR/NAME-2.png and so on."""

from collections.abc import Callable
from pathlib import Path

from hpbasic.cli.status import UsageError
from hpbasic.graphics.export import render
from hpbasic.graphics.picture import Picture
from hpbasic.source.problems import printable


class PlotFiles:
    def __init__(self, folder: Path, name: str, format: str, tell: Callable[[str], None]) -> None:
        self.folder = folder
        self.name = name
        self.format = format
        self.tell = tell
        self.count = 0

    def save(self, picture: Picture) -> None:
        self.count += 1
        path = self.folder / f"{self.name}-{self.count}.{self.format}"
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            path.write_bytes(render(picture, self.format))
        except OSError as error:
            cause = f"{self.folder} is not a folder" if isinstance(error, FileExistsError) else error.strerror
            raise UsageError(
                f"cannot save the plot {path}: {cause}; choose another folder with --plots"
            ) from None
        self.tell(printable(f"plot saved as {path}"))
