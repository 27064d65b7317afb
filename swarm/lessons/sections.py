"""Read the tables of a TOML file, and collect every mistake with the place where it is."""

from collections.abc import Mapping

from swarm.core.checks import refusal, shown
from swarm.core.fields import Fields
from swarm.scenario.comparison import LETTERS


class Section(Fields):
    """One table of a TOML file. Reading a bad value records a problem, and does not raise."""

    def __init__(self, given: Mapping[str, object], location: str = "", *, missing: bool = False) -> None:
        super().__init__(given)
        self._location = location
        self._missing = missing  # the parent reports a missing table, so this one reports nothing
        self._children: list[Section] = []

    def require(self, name: str) -> None:
        """Record a problem if the table lacks this key."""
        if name not in self.given:
            self.problems[name] = f"{name} is missing."

    def text(self, name: str, max_length: int, *, optional: bool = False) -> str:
        """Read a string and strip it. If it is missing or invalid, return an empty string.

        That is recorded as a problem, unless the string is optional and merely absent.
        """

        def read(given: object) -> str:
            if not isinstance(given, str) or not (optional or given.strip()):
                raise refusal(name, given, "some text in quotation marks")
            if len(given.strip()) > max_length:
                raise ValueError(f"{name} may have at most {max_length:,} characters, not {len(given.strip()):,}.")
            return given.strip()

        if not optional:
            self.require(name)
        return self.take(name, "", read)

    def table(self, name: str) -> "Section":
        """Read the required table [name] as a child section. Tables inside it become dotted names, as in a link."""

        def read(given: object) -> dict[str, object] | None:
            if not isinstance(given, dict):
                raise refusal(name, given, f"a table that begins with the line [{name}]")
            flat: dict[str, object] = {}
            for key, value in given.items():
                inner = value if isinstance(value, dict) else {}
                more = {f"{key}.{k}": v for k, v in inner.items()} or {key: value}
                if value == {} and key in tuple(LETTERS) and "panels" in given:  # a panel that follows the preset
                    continue
                if twice := [each for each in more if each in flat]:
                    raise ValueError(f"[{name}] gives {shown(twice[0])} twice.")
                flat |= more
            return flat

        self.require(name)
        given = self.take(name, None, read)
        self._children.append(Section(given or {}, f"[{name}]", missing=given is None))
        return self._children[-1]

    def tables(self, name: str, min_count: int, max_count: int) -> list["Section"]:
        """Read the required [[name]] tables as child sections."""

        def read(given: object) -> list[dict[str, object]]:
            if not (isinstance(given, list) and all(isinstance(each, dict) for each in given)):
                raise refusal(name, given, f"tables that each begin with the line [[{name}]]")
            if not min_count <= len(given) <= max_count:
                raise ValueError(f"There must be {min_count} to {max_count} [[{name}]] tables, not {len(given)}.")
            return given

        self.require(name)
        given: list[dict[str, object]] = self.take(name, [], read)
        found = [Section(each, f"[[{name}]] number {n}") for n, each in enumerate(given, 1)]
        self._children += found
        return found

    def mistakes(self) -> list[str]:
        """The problems of this section and its children, unknown keys included, each with its location."""
        return self.own_mistakes() + [mistake for child in self._children for mistake in child.mistakes()]

    def own_mistakes(self) -> list[str]:
        if self._missing:
            return []
        self.note_unknown()
        return [f"In {self._location}: {problem}" if self._location else problem for problem in self.problems.values()]
