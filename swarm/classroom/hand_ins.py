"""Find our links in a line of text by their own structure, and tell a program's copy of a link from another link."""

import re
from collections import Counter
from collections.abc import Hashable, Sequence
from itertools import chain, zip_longest
from typing import Literal, NamedTuple

from swarm.classroom.unwrapping import PAGE
from swarm.scenario.link_repair import END_MARKER

# A link starts with a page that can be handed in, or with any other page and our marker.
_START = re.compile(rf"(?:(?<![\w-])|(?<=2[Ff]))(?:({PAGE})/?\?(?=\w)|[a-z]{{1,12}}\?(?={END_MARKER}&))")
# The marker says that the version is the last field. Spaces before it belong to a rule that was decoded on the way.
_MARKED_QUERY = re.compile(rf"{END_MARKER}(?:&[\w.]+=[^&\t\"]*)*?&v=[0-9]+")
# Without the marker, other fields may follow the version, but nothing else does.
_VERSION_THEN_TEXT = re.compile(r"(?<=&v=[0-9])[^&0-9].*")
_ADDRESS = re.compile(r"https?(?::|%3A)", re.IGNORECASE)
_SEPARATOR = re.compile(r"[\s,;\"'<>|]")

# What stands between a link and its copy in HTML, in Markdown, and in the plain text of a mail or a chat.
_BEFORE_A_COPY = re.compile(
    r"(?: ?&[^\s\"'<>\[\]()|]*+)*+"  # the rest of the first one's wrapper
    r"(?:[\"'][^<>]*>(?:<(?:span|font|u|b|i|em|strong)\b[^<>]*>)*|\]\(|\||\s*[<(\[])"
    r"[^\s\"<>,]*"  # the second one's wrapper and host
)
_OPENING_BRACKET = re.compile(r"\s*<\S*")
_FOOTNOTE_MARK = re.compile(r"[^\[]*(\[[0-9]+\])")
_FOOTNOTE = re.compile(r"\s*(\[[0-9]+\]):?\s*+\S*")


class FoundLink(NamedTuple):
    page: str  # empty for a page that has no hand-ins
    query: str
    before: str  # the text since the last link, or since the start of the line
    after: str  # the text up to the next link, or up to the end of the line


def links_in(line: str) -> list[FoundLink]:
    """Find each of our links in an unwrapped line. None reaches into the next, whatever stands between them."""
    starts, links, end = list(_START.finditer(line)), [], 0
    for start, limit in zip_longest(starts, (each.start() for each in starts[1:])):
        rest = line[start.end() : limit]
        query = _query_at_start_of(rest)
        links.append(FoundLink(start[1] or "", query, line[end : start.start()], rest[len(query) :]))
        end = start.end() + len(query)
    return links


def _query_at_start_of(text: str) -> str:
    if marked := _MARKED_QUERY.match(text):
        return marked[0]
    word = re.split(r"[\s\"<>\\\]]", text, maxsplit=1)[0]
    return _VERSION_THEN_TEXT.sub("", word).rstrip(".,;:!?'")


def has_other_address(line: str, links: Sequence[FoundLink]) -> bool:
    """Whether the line holds a web address apart from these links of ours, their hosts and their wrappers."""
    between = [_SEPARATOR.split(link.before)[:-1] for link in links]  # the last word is the link's own beginning
    return any(map(_ADDRESS.search, chain(*between, [links[-1].after if links else line])))


class Repeats:
    """Tells a second showing of one hand-in from another student's equal one. It must see all hand-ins, in order."""

    def __init__(self) -> None:
        self._last: tuple[int, Hashable] | None = None
        self._last_ended_its_line = False
        self._seen: set[tuple[int, Hashable]] = set()
        self._awaited_footnotes: Counter[tuple[str, Hashable]] = Counter()

    def classify(self, line: int, link: FoundLink, content: Hashable) -> Literal["new", "copy", "doubtful"]:
        """Say whether a link is a hand-in of its own, a program's copy of an earlier one, or may be either.

        `line` is its line number, and `content` is equal for links that say the same.
        """
        follows_on_its_line = self._last == (line, content)
        follows_a_line_break = self._last == (line - 1, content) and self._last_ended_its_line
        is_on_its_line = (line, content) in self._seen
        self._last, self._last_ended_its_line = (line, content), not link.after.strip()
        self._seen.add((line, content))
        if label := _FOOTNOTE_MARK.match(link.after):
            self._awaited_footnotes[label[1], content] += 1
        if is_on_its_line:
            return "copy" if follows_on_its_line and _BEFORE_A_COPY.fullmatch(link.before) else "doubtful"
        if (label := _FOOTNOTE.fullmatch(link.before)) and self._awaited_footnotes[label[1], content]:
            self._awaited_footnotes[label[1], content] -= 1
            return "copy"
        return "doubtful" if follows_a_line_break and _OPENING_BRACKET.fullmatch(link.before) else "new"
