"""Raises the alarm at intervals, so that a busy program notices the clock and the keyboard."""

from threading import Event, Thread

_INTERVAL = 0.02  # seconds


class Ticker:
    """Its thread runs only while something needs it."""

    def __init__(self, alarm: list[None]) -> None:
        self.alarm = alarm
        self._stopped: Event | None = None

    def start(self) -> None:
        if self._stopped is None:
            self._stopped = Event()
            Thread(target=self._tick, args=(self._stopped,), daemon=True).start()

    def stop(self) -> None:
        if self._stopped:
            self._stopped.set()
            self._stopped = None

    def _tick(self, stopped: Event) -> None:
        while not stopped.wait(_INTERVAL):
            if not self.alarm:
                self.alarm.append(None)
