"""The server's own addresses, found without asking any other host."""

from ipaddress import ip_address

import streamlit as st
from streamlit import net_util

from swarm.server.routes import base_path

_EVERYWHERE = (None, "", "0.0.0.0", "::")


def own_address() -> str:
    host = st.get_option("server.address")
    return _url("localhost" if host in _EVERYWHERE else host)


def _host_for_students() -> str:
    """It is this computer's own name if there is no other."""
    host: str = st.get_option("server.address")
    if host in _EVERYWHERE:
        host = st.get_option("browser.serverAddress")
        if is_this_computer(host):
            host = net_util.get_internal_ip() or host  # from the routing table: no packet is sent
    return host


def students_address() -> str:
    """Empty if none is known."""
    return "" if is_this_computer(host := _host_for_students()) else _url(host)


def why_nobody_can_come() -> str:
    if st.get_option("server.address") in _EVERYWHERE:
        return "This computer's network address was not found. Look it up in the network settings."
    return "Only this computer can open it. To serve a room, start it with: swarm-lab --address 0.0.0.0"


def welcome() -> str:
    lines = [why_nobody_can_come()]
    if address := students_address():
        lines = [
            f"Students open {address}",
            "Use that address yourself too, so that Share gives links that work for them.",
        ]
    return "\n".join([f"Swarm Lab is running at {own_address()}", *lines, "Press Ctrl+C to stop it."])


def is_this_computer(host: str) -> bool:
    """Whether the name would lead anybody else to their own computer."""
    try:
        return ip_address(host).is_loopback or ip_address(host).is_unspecified
    except ValueError:
        return host.rpartition(".")[2] == "localhost"


def _url(host: str) -> str:
    scheme = "https" if st.get_option("server.sslCertFile") else "http"
    return f"{scheme}://{f'[{host}]' if ':' in host else host}:{st.get_option('server.port')}{base_path()}/"
