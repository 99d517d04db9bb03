"""Keeps out all but the board's own page: other users of the machine, and other sites in the same browser."""

from collections.abc import Sequence
from hmac import compare_digest

from aiohttp import web
from aiohttp.typedefs import Handler, Middleware

HOST = "127.0.0.1"
LARGEST_REQUEST = 16 * 1024  # bytes
HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; font-src 'self'; "
        "img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "Cache-Control": "no-store",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


def guard(token: str, port: int) -> Middleware:
    """The page has the token in its query, and all that it asks for has it as the first part of the path."""
    hosts = [f"{name}:{port}" for name in (HOST, "localhost")] + ([HOST, "localhost"] if port == 80 else [])

    @web.middleware
    async def guarded(request: web.Request, handler: Handler) -> web.StreamResponse:
        _require_own_site(request, hosts)
        _, first_part, *_ = [*request.path.split("/"), ""]
        given = request.query.get("token", "") if request.path == "/" else first_part
        if not compare_digest(given.encode(errors="replace"), token.encode()):
            raise web.HTTPForbidden(text="Open the whole address that the command has printed, with its token.")
        if (request.content_length or 0) > LARGEST_REQUEST:
            raise web.HTTPRequestEntityTooLarge(LARGEST_REQUEST, request.content_length or 0)
        if request.method == "POST" and request.content_type != "application/json":
            raise web.HTTPUnsupportedMediaType(text="Send JSON.")
        return await handler(request)

    return guarded


def _require_own_site(request: web.Request, hosts: Sequence[str]) -> None:
    """Another site can point a name of its own at this machine, but that name then stands in `Host`."""
    host = request.headers.get("Host", "").lower()
    if host not in hosts:
        raise web.HTTPForbidden(text=f"The board answers only as {hosts[0]}.")
    if any(origin.lower() != f"http://{host}" for origin in request.headers.getall("Origin", ())):
        raise web.HTTPForbidden(text="The board answers only its own page.")


async def add_headers(request: web.Request, response: web.StreamResponse) -> None:
    response.headers.update(HEADERS)
