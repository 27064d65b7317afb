"""The parser's place in a text, and what it can say about that place."""

from collections.abc import Iterator
from contextlib import contextmanager

from swarm.landscapes.typed.mistakes import Token, mistake
from swarm.landscapes.typed.readings import end_of_factors, note
from swarm.landscapes.typed.source import source_of
from swarm.landscapes.typed.tokens import tokens_of
from swarm.landscapes.typed.vocabulary import BRACKETS, FENCES, Language

DEEPEST = 50


class Cursor:
    def __init__(self, text: str, language: Language) -> None:
        self.source = source_of(text, language)
        self.dialect = self.source.dialect
        self.language = language
        self.waiting = tokens_of(self.source, language)[::-1]
        self.depth = 0
        self.between_bars = False

    @property
    def next(self) -> Token:
        return self.waiting[-1]

    def accept(self, *signs: str) -> str | None:
        return self.waiting.pop().text if self.next.text in signs else None

    def group_follows(self) -> bool:
        opens_bars = self.next.text == "|" and not self.between_bars
        return opens_bars or self.next.text in (*BRACKETS, *FENCES, r"\frac", r"\sqrt")

    @contextmanager
    def nested(self, between_bars: bool | None = None) -> Iterator[None]:
        if self.depth == DEEPEST:
            raise self.mistake(f"a {self.language.noun} may be nested at most {DEEPEST} deep.")
        outside = self.depth, self.between_bars
        self.depth += 1
        self.between_bars = self.between_bars if between_bars is None else between_bars
        yield
        self.depth, self.between_bars = outside

    def typed(self, start: int, end: int | None = None) -> str:
        """The text from there up to the next token."""
        return self.source.text[start : self.next.at if end is None else end]

    def coming_factors(self) -> str:
        return self.typed(self.next.at, end_of_factors(self.waiting, self.between_bars))

    def mistake(self, problem: str, token: Token | None = None) -> ValueError:
        return mistake(self.source.text, (token or self.next).at, problem, self.language)

    def doubt(self, problem: str, token: Token | None = None) -> None:
        """Plain maths and rules keep a doubtful reading, for which the caller then leaves a note."""
        if self.language.has_axes and not self.source.plain:
            raise self.mistake(problem, token)

    def note(self, typed: str, taken: str, other: str) -> None:
        self.source.notes.append(note(typed, taken, other))
