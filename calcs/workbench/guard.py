"""Keeps other web sites out. Any page that the user visits can send requests to this computer."""

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

ADDRESS = "127.0.0.1"
_MOST_BYTES, _MOST_FOR_A_DRAWING = 4_000_000, 28_000_000
_PAGES = ("GET", "/"), ("GET", "/start.html")
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; connect-src 'self'; "
    "style-src 'self' 'unsafe-inline'; font-src 'self'; img-src 'self' data:; base-uri 'none'; "
    "form-action 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}


class Guard:
    def __init__(self, app: ASGIApp, port: int) -> None:
        self.app = app
        ending = "" if port == 80 else f":{port}"
        self.hosts = {f"{name}{ending}" for name in (ADDRESS, "localhost")}

    def _refusal(self, scope: Scope) -> tuple[str, int] | None:
        headers = Headers(scope=scope)
        host = headers.get("host", "").lower()
        # A foreign name that has been pointed at this address still shows in Host.
        if host not in self.hosts or headers.get("origin", f"http://{host}") != f"http://{host}":
            return "The workbench answers only its own page.", 403
        is_own = headers.get("sec-fetch-site", "none") in ("none", "same-origin")
        if not is_own and (scope["method"], scope["path"]) not in _PAGES:
            return "The workbench answers only its own page.", 403
        if scope["method"] not in ("GET", "HEAD"):
            if headers.get("content-type") != "application/json":
                return "Send JSON.", 415
            length = headers.get("content-length", "")
            most = _MOST_FOR_A_DRAWING if scope["path"] == "/api/load-underlay" else _MOST_BYTES
            if not length.isdecimal() or int(length) > most:
                return "That is too much to send.", 413
        return None

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_guarded(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        if scope["type"] == "http":
            refusal = self._refusal(scope)
            answer = PlainTextResponse(*refusal) if refusal else self.app
            await answer(scope, receive, send_guarded)
