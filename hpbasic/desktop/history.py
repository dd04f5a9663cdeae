"""The lines typed in earlier sessions, kept one to a line in a text file."""

from contextlib import suppress

from prompt_toolkit.history import History

from hpbasic.desktop.recovery import state_folder
from hpbasic.devices.script import printable_reply
from hpbasic.dialects import Dialect

_MOST_RECALLED = 2000


class KeptHistory(History):
    """Where it cannot be kept, it lasts for the session."""

    def __init__(self, dialect: Dialect) -> None:
        super().__init__()
        self._path = state_folder() / f"history-{dialect}.txt"

    def load_history_strings(self) -> list[str]:
        """The latest first."""
        try:
            lines = self._path.read_text("utf-8", "replace").splitlines()
        except OSError:
            return []
        return [printable_reply(line) for line in reversed(lines[-_MOST_RECALLED:])]

    def store_string(self, string: str) -> None:
        with suppress(OSError):
            self._path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            with self._path.open("a", encoding="utf-8") as file:
                file.write(f"{printable_reply(string)}\n")
