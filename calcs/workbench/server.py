"""Listens on this computer's own address, and nowhere else."""

import contextlib
import gc
import socket
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

import uvicorn

from calcs.errors import CalcsError
from calcs.workbench.app import make_app
from calcs.workbench.guard import ADDRESS, Guard
from calcs.workbench.jobs import Jobs

USUAL_PORT = 8553


def _listen(port: int | None) -> socket.socket:
    """With no port, the usual one, at which the browser remembers the user's name; or any."""
    try:
        listener = socket.create_server((ADDRESS, USUAL_PORT if port is None else port))
    except OSError:
        if port is None:
            return _listen(0)
        raise CalcsError(f"port {port} is taken, or is not allowed; leave --port out") from None
    # Otherwise each small answer waits for the last one to be acknowledged.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def serve(
    path: Path, port: int | None, loaded: Sequence[Path], announce: Callable[[str], None]
) -> None:
    with _listen(port) as listener:
        port = listener.getsockname()[1]
        app = make_app(Jobs(path), loaded, lambda: server.should_exit)
        config = uvicorn.Config(
            Guard(app, port),
            log_level="warning",
            lifespan="off",
            ws="none",
            proxy_headers=False,
            timeout_graceful_shutdown=3,
        )
        server: uvicorn.Server = uvicorn.Server(config)
        # A calculation makes many objects that live on, so frequent sweeps only cost time.
        gc.freeze()
        gc.set_threshold(200_000)
        # Otherwise each step of a small request waits 5 ms for the calculation to yield.
        sys.setswitchinterval(0.0005)
        announce(f"http://{ADDRESS}:{port}/")
        with contextlib.suppress(KeyboardInterrupt):
            server.run([listener])
