"""Our own routes, beside Streamlit's."""

from functools import partial

import streamlit as st
from starlette.convertors import StringConvertor, register_url_convertor
from starlette.routing import BaseRoute, Route, WebSocketRoute

from swarm.classroom.register import CLASSES
from swarm.server.classes import Hub, Phone, Teacher
from swarm.server.files import files_path, serve_file, serve_streamlit_file, streamlit_path
from swarm.server.html_pages import serve_app_page, serve_join_page
from swarm.server.lab_file import serve_lab_file
from swarm.server.live import serve_line
from swarm.server.qr import serve_qr


class _PageName(StringConvertor):
    """Matches the last part of a page's URL, even an empty or mistyped one, but no file such as `favicon.png`."""

    regex = r"[^/.]*|(?:index|lab)\.html"


def routes() -> list[BaseRoute]:
    register_url_convertor("page", _PageName())
    classes = Hub(CLASSES)
    return [
        Route(f"{base_path()}/join", serve_join_page),
        WebSocketRoute(f"{base_path()}/api/class", partial(classes.serve, Phone)),
        WebSocketRoute(f"{base_path()}/api/teacher", partial(classes.serve, Teacher)),
        Route(f"{base_path()}/{files_path()}/{{name:path}}", serve_file),
        Route(f"{base_path()}/{streamlit_path()}/{{name:path}}", serve_streamlit_file),
        Route(f"{base_path()}/api/qr", serve_qr),
        Route(f"{base_path()}/api/lab.html", serve_lab_file),
        WebSocketRoute(f"{base_path()}/api/line", serve_line),
        Route(f"{base_path()}/{{name:page}}", serve_app_page),
    ]


def base_path() -> str:
    """`server.baseUrlPath` as "/prefix", or "". Streamlit puts it before its own routes, but not before ours."""
    return "".join(f"/{part}" for part in st.get_option("server.baseUrlPath").split("/") if part)
