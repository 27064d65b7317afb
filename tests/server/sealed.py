"""Run a module as `python -m` would, on a pretended network: `python -m tests.server.sealed LOG MODULE ...`.

Whatever address is asked for, the server listens on loopback. Its output and its attempts to reach out go to LOG.
"""

import runpy
import sys
from pathlib import Path

from streamlit import net_util
from streamlit.web.server.starlette import starlette_server

LOOPBACK, IN_THE_ROOM = "127.0.0.1", "192.0.2.7"


def refuse_the_network(event, arguments):
    if event in ("socket.bind", "socket.connect") and isinstance(arguments[1], tuple) and arguments[1][0] != LOOPBACK:
        print("REACHED OUT", event, arguments[1])
        raise RuntimeError(event)


if __name__ == "__main__":
    _, log, *sys.argv = sys.argv
    with Path(log).open("w", buffering=1, encoding="utf-8") as sys.stdout:
        sys.addaudithook(refuse_the_network)
        bind = starlette_server._bind_server_socket
        starlette_server._bind_server_socket = lambda _asked, _bound, *rest: bind(LOOPBACK, LOOPBACK, *rest)
        net_util.get_internal_ip = lambda: IN_THE_ROOM
        net_util._make_blocking_http_get = lambda url, timeout: print("REACHED OUT", url)
        runpy.run_module(sys.argv[0], run_name="__main__")
