"""Helpers for the sub-commands' output to the terminal and to files."""

import codecs
import io
import sys
import unicodedata
from collections.abc import Iterable
from pathlib import Path

_SPELLINGS = {
    "°": "deg ", "μ": "u", "µ": "u", "Ω": "ohm", "²": "^2", "³": "^3", "×": "x", "·": "*", "±": "+/-", "≤": "<=",
    "≥": ">=", "≈": "~", "−": "-", "–": "-", "—": "-", "‘": "'", "’": "'", "“": '"', "”": '"', "π": "pi",
}  # fmt: skip


def spell_out_missing_characters() -> None:
    """Make stdout and stderr write an ASCII spelling, such as "ohm", for any character that their encoding lacks.

    Output that is sent to a file on Windows, or to an old terminal, is not UTF-8.
    """
    codecs.register_error("spell_out", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell_out")


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    """Handle an encoding error: return ASCII for the characters that failed, and the position to resume at."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    missing = unicodedata.normalize("NFC", error.object[error.start : error.end])
    plain = unicodedata.normalize("NFKC", missing.translate(str.maketrans(_SPELLINGS)))
    return plain.encode("ascii", "backslashreplace").decode(), error.end


def print_notes(notes: Iterable[str]) -> None:
    for note in notes:
        print(f"Note: {note}", file=sys.stderr)


def check_writable(path: Path) -> None:
    """Raise ValueError if the file cannot be written, before long work begins. No file is changed or left behind."""
    try:
        existed = path.is_symlink() or path.exists()
        path.open("ab").close()
        if not existed:
            path.unlink()
    except OSError as error:
        raise ValueError(f"Cannot write {path}: {error.strerror}.") from None
