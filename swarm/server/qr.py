"""A link as a QR code."""

import io

import segno
from starlette.requests import Request
from starlette.responses import Response


def serve_qr(request: Request) -> Response:
    """Respond with a PNG of the QR code for the query's `link`, or with status 414 if it is too long."""
    try:
        code = segno.make_qr(request.query_params.get("link", ""), error="l")
    except segno.DataOverflowError:
        return Response("This link is too long for a QR code.", status_code=414)
    picture = io.BytesIO()
    code.save(picture, kind="png", scale=8)
    return Response(picture.getvalue(), media_type="image/png")
