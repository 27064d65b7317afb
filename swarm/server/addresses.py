"""The server's own addresses, found without asking any other host."""

import streamlit as st
from streamlit import net_util

from swarm.server.routes import base_path
from swarm.views.host import is_this_computer

_ALL_INTERFACES = (None, "", "0.0.0.0", "::")


def own_address() -> str:
    """The URL at which a browser on this computer opens the app."""
    host = st.get_option("server.address")
    return _url("localhost" if host in _ALL_INTERFACES else host)


def _host_for_students() -> str:
    """The host name or IP address that other computers should use, or a loopback one if none is known."""
    host: str = st.get_option("server.address")
    if host in _ALL_INTERFACES:
        host = st.get_option("browser.serverAddress")
        if is_this_computer(host):
            host = net_util.get_internal_ip() or host  # from the routing table: no packet is sent
    return host


def students_address() -> str:
    """The URL at which other computers open the app, or "" if none is known."""
    return "" if is_this_computer(host := _host_for_students()) else _url(host)


def why_students_cannot_connect() -> str:
    """A message that tells the teacher why there is no address for students, and what to do about it."""
    if st.get_option("server.address") in _ALL_INTERFACES:
        return "This computer's network address was not found. Look it up in the network settings."
    return "Only this computer can open it. To serve a room, start it with: swarm-lab --address 0.0.0.0"


def startup_message() -> str:
    """The text printed in the terminal at startup: the app's URL, and the URL for students or why there is none."""
    lines = [why_students_cannot_connect()]
    if address := students_address():
        lines = [
            f"Students open {address}",
            "Use that address yourself too, so that Share gives links that work for them.",
        ]
    return "\n".join([f"Swarm Lab is running at {own_address()}", *lines, "Press Ctrl+C to stop it."])


def _url(host: str) -> str:
    """The app's URL on this host, with the configured scheme, port and base path."""
    scheme = "https" if st.get_option("server.sslCertFile") else "http"
    return f"{scheme}://{f'[{host}]' if ':' in host else host}:{st.get_option('server.port')}{base_path()}/"
