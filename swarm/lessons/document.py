"""What lesson files and demo files share: their encodings, their syntax and their version."""

from swarm.core.checks import refusal, shown
from swarm.core.text import decoded, encoding_doubt
from swarm.lessons.sections import Section
from swarm.lessons.syntax import check_backslashes, parse_toml

_MAX_MISTAKES = 30


def open_document(data: bytes, kind: str, version: int, *, stored: bool = False) -> tuple[str, Section]:
    """Return a file's text and its top table, or raise a ValueError. `kind` is "lesson" or "demo".

    What a browser has `stored` opens even with single backslashes, since progress or a class depends on it.
    """
    source = decoded(data)
    if not source.strip():
        raise ValueError("This file is empty.")
    try:
        top = Section(parse_toml(source, kind))
        if not stored:
            check_backslashes(source)
    except ValueError as error:
        raise ValueError(f"{encoding_doubt(data)}\n{error}".lstrip()) from None
    _check_version(top, kind, version)
    return source, top


def refuse_for(mistakes: list[str]) -> None:
    """Raise a ValueError with a line for each mistake, if there is any."""
    if len(mistakes) > _MAX_MISTAKES:
        mistakes[_MAX_MISTAKES:] = [f"There are {len(mistakes) - _MAX_MISTAKES:,} more mistakes."]
    if mistakes:
        raise ValueError("\n".join(mistakes))


def _check_version(top: Section, kind: str, known: int) -> None:
    """Record a missing or invalid format version as a problem of `top`. A newer version raises a ValueError."""
    version = top.take("version", None, lambda given: given)
    if version is None:
        top.problems["version"] = f"version is missing. Begin the file with the line version = {known}."
    elif isinstance(version, int) and version > known:
        # Its other fields may mean something else, so they are not judged.
        raise ValueError(
            f"This {kind} has format version {shown(version)}, and this Swarm Lab reads version {known}. "
            "It needs a newer Swarm Lab."
        )
    elif isinstance(version, bool) or version not in (known, str(known)):
        top.problems["version"] = str(refusal("version", version, f"the number {known}"))
