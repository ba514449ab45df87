"""Long work, which says how far it has got and can be stopped."""

import threading
from collections.abc import Callable

from calcs.errors import CalcsError


class StoppedError(CalcsError):
    def __init__(self) -> None:
        super().__init__("it was stopped")


class Work:
    def __init__(self, title: str, gives_way: bool = False) -> None:
        self.title, self.gives_way, self.doing = title, gives_way, ""
        self.part: float | None = None
        self.on_stop: Callable[[], None] = lambda: None
        self._stopped = threading.Event()

    def stop(self) -> None:
        self._stopped.set()
        self.on_stop()

    @property
    def is_stopped(self) -> bool:
        return self._stopped.is_set()

    def reach(self, doing: str, part: float | None = None) -> None:
        """The work calls this as it goes, and is ended by it if it is no longer wanted."""
        if self.is_stopped:
            raise StoppedError
        self.doing, self.part = doing, part
