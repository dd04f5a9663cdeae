"""The graphics screen, and the statements that show and copy it."""

from collections.abc import Callable

from hpbasic.graphics.display_list import DisplayList
from hpbasic.graphics.picture import Picture, Screen
from hpbasic.runtime.computer import Computer, Part


class Graphics(Part):
    def __init__(self, computer: Computer) -> None:
        super().__init__(computer)
        self.marks = DisplayList(Screen(256, 192) if computer.machine.dialect == "hp85" else Screen(560, 455))
        self.on_copy: Callable[[Picture], None] = lambda picture: None
        self.visible = False
        self._copied_revision = 0

    def picture(self) -> Picture:
        """What is on the screen now."""
        return self.marks.picture()

    @property
    def revision(self) -> int:
        """Changes whenever the picture does."""
        return self.marks.revision

    @property
    def undumped(self) -> bool:
        """Whether something is drawn that no COPY or DUMP GRAPHICS has taken."""
        return self.revision != self._copied_revision and not self.marks.is_blank
