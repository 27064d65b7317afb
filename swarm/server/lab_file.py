"""Serves the lab file as a download, made from the cached parts when it is first asked for."""

import asyncio
from functools import cache

from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response

from swarm.jobs import Priority
from swarm.pack.page import lab_file
from swarm.workers.scheduler import Visitor

_DOWNLOAD_HEADERS = {"Content-Disposition": 'attachment; filename="lab.html"', "Cache-Control": "no-cache"}
_everyone = Visitor()  # a class that asks at once must not crowd out anybody's export


async def serve_lab_file(_: Request) -> Response:
    try:
        content = await asyncio.wrap_future(_everyone.submit(Priority.EXPORT, _packed))
    except (ValueError, OSError) as error:
        return PlainTextResponse(f"The lab file could not be made. {error}", 503)
    return Response(content, headers=_DOWNLOAD_HEADERS, media_type="text/html")


@cache
def _packed() -> bytes:
    return lab_file(offline=True).encode()
