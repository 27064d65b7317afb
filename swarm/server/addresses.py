"""The server's own addresses, found without asking any other host."""

from ipaddress import ip_address

import streamlit as st
from streamlit import net_util

from swarm.server.routes import base_path

_EVERYWHERE = (None, "", "0.0.0.0", "::")


def own_address() -> str:
    host = st.get_option("server.address")
    return _url("localhost" if host in _EVERYWHERE else host)


def welcome() -> str:
    lines = [f"Swarm Lab is running at {own_address()}"]
    host = st.get_option("server.address")
    if host in _EVERYWHERE:
        host = st.get_option("browser.serverAddress")
        if is_this_computer(host):
            host = net_util.get_internal_ip() or host  # from the routing table: no packet is sent
        if is_this_computer(host):
            lines.append("This computer's network address was not found. Look it up in the network settings.")
    elif is_this_computer(host):
        lines.append("Only this computer can open it. To serve a room, start it with: swarm-lab --address 0.0.0.0")
    if not is_this_computer(host):
        lines.append(f"Students open {_url(host)}")
        lines.append("Use that address yourself too, so that Share gives links that work for them.")
    return "\n".join([*lines, "Press Ctrl+C to stop it."])


def is_this_computer(host: str) -> bool:
    """Whether the name would lead anybody else to their own computer."""
    try:
        return ip_address(host).is_loopback or ip_address(host).is_unspecified
    except ValueError:
        return host.rpartition(".")[2] == "localhost"


def _url(host: str) -> str:
    scheme = "https" if st.get_option("server.sslCertFile") else "http"
    return f"{scheme}://{f'[{host}]' if ':' in host else host}:{st.get_option('server.port')}{base_path()}/"
