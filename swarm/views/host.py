"""The few things that a page needs to know about where it is shown."""

from dataclasses import dataclass
from ipaddress import ip_address
from urllib.parse import urlsplit


@dataclass(frozen=True)
class Host:
    is_app: bool = True  # or else it is the lab file, which has no class, papers, map or charts
    address: str = ""  # the page's URL, as the browser has it
    is_dark: bool = False  # whether Streamlit's own theme is
    can_pack: bool = False  # whether the app has all that it needs to make the lab file

    @property
    def is_on_disk(self) -> bool:
        """Whether this is a lab file that has no web address."""
        return not self.is_app and urlsplit(self.address).scheme not in ("http", "https")

    @property
    def is_local(self) -> bool:
        """Whether the page's address would not work on another device."""
        return is_local(self.address)


def is_local(address: str) -> bool:
    """Whether the URL points at this computer, so that it would not work on another device."""
    return is_this_computer(urlsplit(address).hostname or "localhost")


def is_this_computer(host: str) -> bool:
    """Whether `host` is localhost, a loopback address or an unspecified one, and so useless to other computers."""
    try:
        return ip_address(host).is_loopback or ip_address(host).is_unspecified
    except ValueError:
        return host.rpartition(".")[2] == "localhost"
