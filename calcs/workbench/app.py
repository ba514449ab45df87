"""The routes. No file is served by its name."""

import asyncio
import contextlib
import time
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from pydantic import ValidationError
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from calcs.errors import CalcsError
from calcs.project.schema import project_schema
from calcs.render.html import style_sheet
from calcs.resources import TEMPLATES
from calcs.workbench import form, pages
from calcs.workbench.document import ConflictError
from calcs.workbench.jobs import Jobs, Opening
from calcs.workbench.live import Live
from calcs.workbench.progress import StoppedError
from calcs.workbench.requests import Reads, Writes

_LOOK_EVERY, _LONGEST_WAIT = 0.05, 20.0
# Windows takes these from its registry, where other programs leave wrong ones.
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".ttf": "font/ttf"}


def _constant(path: str, data: bytes | str, media_type: str) -> Route:
    async def answer(_: Request) -> Response:
        return Response(data, media_type=media_type)

    return Route(path, answer)


def _own_files() -> list[Route]:
    return [
        _constant(
            f"/{file.relative_to(folder).as_posix()}".removesuffix("index.html"),
            file.read_bytes(),
            _TYPES[file.suffix],
        )
        for folder in (TEMPLATES / "workbench", TEMPLATES / "fonts")
        for file in folder.rglob("*")
        if file.suffix in _TYPES
    ]


def _refusal(_: Request, error: Exception) -> Response:
    if isinstance(error, form.FormError):
        return JSONResponse({"error": "Some answers need mending.", "fields": error.by_field}, 422)
    if isinstance(error, ValidationError):
        return JSONResponse({"error": "the request cannot be read; reload the page"}, 400)
    said = {"error": str(error), "wasStopped": isinstance(error, StoppedError)}
    return JSONResponse(said, 409 if isinstance(error, ConflictError) else 422)


def _sent(work: Callable[[], Any]) -> Response:
    found = work()
    if isinstance(found, bytes):
        return Response(found, media_type="application/octet-stream")
    return JSONResponse(found)


def _methods(holder: type) -> dict[str, str]:
    """By their routes."""
    names = (name for name in vars(holder) if not name.startswith("_"))
    return {f"/api/{name.replace('_', '-')}": name for name in names}


def make_app(jobs: Jobs, loaded: Sequence[Path], is_stopping: Callable[[], bool]) -> Starlette:
    written = asyncio.Event()

    def live_of(request: Request) -> Live:
        return jobs.live(request.query_params.get("job", ""))

    def state_of(live: Live) -> pages.Data:
        jobs.remember(live.path)
        with live.lock:
            return pages.state(live)

    async def state(request: Request) -> Response:
        """Waits until there is something that the page has not seen."""
        live, until = live_of(request), time.monotonic() + _LONGEST_WAIT
        live.on_news = partial(asyncio.get_running_loop().call_soon_threadsafe, written.set)
        while True:
            await run_in_threadpool(live.refresh)
            is_over = time.monotonic() > until or is_stopping() or await request.is_disconnected()
            if is_over or live.turn != request.query_params.get("after"):
                return await run_in_threadpool(_sent, partial(state_of, live))
            with contextlib.suppress(TimeoutError):
                await asyncio.wait_for(written.wait(), _LOOK_EVERY)
            written.clear()

    async def read(name: str, request: Request) -> Response:
        reads = Reads(live_of(request), request.query_params)
        return await run_in_threadpool(_sent, getattr(reads, name))

    async def write(name: str, request: Request) -> Response:
        writes = Writes(live_of(request), await request.body(), loaded)
        response = await run_in_threadpool(_sent, getattr(writes, name))
        written.set()
        return response

    async def start_page(_: Request) -> Response:
        return await run_in_threadpool(_sent, jobs.start_page)

    async def open_job(request: Request) -> Response:
        asked = Opening.model_validate_json(await request.body())
        return await run_in_threadpool(_sent, partial(jobs.open, asked))

    async def schema(_: Request) -> Response:
        return await run_in_threadpool(_sent, project_schema)

    return Starlette(
        routes=[
            *_own_files(),
            _constant("/report.css", style_sheet(), "text/css"),
            Route("/api/state", state),
            Route("/api/schema", schema),
            Route("/api/jobs", start_page),
            Route("/api/open", open_job, methods=["POST"]),
            *(Route(path, partial(read, name)) for path, name in _methods(Reads).items()),
            *(
                Route(path, partial(write, name), methods=["POST"])
                for path, name in _methods(Writes).items()
            ),
        ],
        exception_handlers=dict.fromkeys((CalcsError, form.FormError, ValidationError), _refusal),
    )
