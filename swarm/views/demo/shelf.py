"""The demos that a visitor has: the shipped ones, a lab file's, and their own, which the browser keeps."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from secrets import token_hex

from swarm.core.fields import Fields
from swarm.core.parameters import Parameter
from swarm.core.text import encoding_doubt
from swarm.lessons.demo_files import MAX_SLIDES, Demo, Slide, read_demo, shipped_demos

_SLIDE = Parameter("slide", 1, whole=True, low=1, high=MAX_SLIDES)


@dataclass(frozen=True)
class Position:
    demo: str | None  # None for the visitor's own
    slide: int | None  # counted from 1; None for the list of slides


def read_position(fields: Fields) -> Position:
    return Position(
        fields.take("demo", None, lambda given: str(given) or None), fields.take("slide", None, _SLIDE.read)
    )


@dataclass
class Shelf:
    packed: Mapping[str, Demo] = field(default_factory=dict)  # a teacher's own in a lab file, by id
    own: Demo | None = None  # a copy of the browser's
    own_problem: str = ""  # why the browser's could not be read
    revision: str | None = None  # of that copy; None until the browser has sent one
    # A file that the browser is yet to make its own, with a stamp so that it does so once.
    uploaded: tuple[str, Demo] | None = None
    upload_notes: tuple[str, ...] = ()

    @property
    def named(self) -> dict[str, Demo]:
        """By id. A teacher's packed ones come first, and replace a shipped one with the same id."""
        return {**self.packed, **{id: demo for id, demo in shipped_demos().items() if id not in self.packed}}

    def demo_at(self, position: Position) -> Demo | None:
        return self.own if position.demo is None else self.named.get(position.demo)

    def slide_at(self, position: Position) -> Slide | None:
        demo = self.demo_at(position)
        return (
            demo.slides[position.slide - 1] if demo and position.slide and position.slide <= len(demo.slides) else None
        )

    def receive(self, source: str, revision: str) -> None:
        """Take in the browser's demo, as the text of its file. That is empty if it has no slides."""
        self.own, self.own_problem, self.revision = None, "", revision
        try:
            self.own = read_demo(source.encode(errors="replace")) if source else None
        except ValueError as error:
            self.own_problem = str(error)

    def upload(self, content: bytes) -> None:
        """Read an uploaded file. A bad one changes nothing."""
        try:
            demo = read_demo(content)
        except ValueError as error:
            self.upload_notes = (f"That file was not opened, and nothing here has changed.\n{error}",)
            return
        mistakes = (
            f"Slide {n} of that file: {' '.join(s.problems)}" for n, s in enumerate(demo.slides, 1) if s.problems
        )
        self.uploaded, self.upload_notes = (token_hex(6), demo), (*filter(None, [encoding_doubt(content)]), *mistakes)
