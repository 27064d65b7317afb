"""A visitor's lessons: their progress and their own file, kept in step with the browser by `assets/page/storage.js`."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from itertools import islice
from typing import Any
from uuid import uuid4

from swarm.lessons.files import read_lesson, shipped_lessons
from swarm.lessons.lesson import Lesson
from swarm.lessons.links import ANSWER, UPLOADED, lesson_at
from swarm.scenario.commands import Command, apply, setting
from swarm.scenario.settings import Settings, opened
from swarm.ui.lessons.forms import LessonForm, key_of, lesson_form
from swarm.ui.lessons.progress import CHALLENGE, PREDICT, WATCH, WHY, Progress, read_progress

_UPLOAD = "upload"
_MOST_ENTRIES = 500
_LONGEST_KEPT = 50_000  # characters of a lesson's file


@dataclass
class Course:
    own: Lesson | None = None  # the one uploaded last
    loaded: bool = False
    # Orders for the browser's store. Each has a stamp, so that it is carried out once.
    cleared: str = ""
    writes: dict[str, object] = field(default_factory=dict)
    _entries: dict[str, object] = field(default_factory=dict)  # anything at all: whoever reads one checks it

    @property
    def lessons(self) -> dict[str, Lesson]:
        return shipped_lessons() | ({UPLOADED: self.own} if self.own else {})

    def load(self, stored: object) -> bool:
        """Says whether these are the first news of what the browser keeps. Later ones are our own writes."""
        if self.loaded or not isinstance(stored, dict):
            return False
        self.loaded, self._entries = True, dict(islice(stored.items(), _MOST_ENTRIES)) | self._entries
        match self._entries.get(_UPLOAD):
            case {"source": str(source)} if not self.own and len(source) <= _LONGEST_KEPT:
                with suppress(ValueError):
                    self.own = read_lesson(source.encode())
        return True

    def keep_own(self, lesson: Lesson) -> None:
        self._write(_UPLOAD, {"source": lesson.source} if len(lesson.source) <= _LONGEST_KEPT else None)

    def clear(self) -> None:
        self._entries, self.writes, self.cleared, self.own = {}, {}, uuid4().hex, None

    def form_for(self, link: Mapping[str, str]) -> LessonForm | None:
        lesson = lesson_at(link, self.own)
        return lesson_form(link["lesson"], lesson, is_answer=ANSWER in link) if lesson else None

    def progress(self, id: str, lesson: Lesson) -> Progress:
        return read_progress(self._entries.get(key_of(id, lesson)), lesson) or Progress()

    def opened(self, form: LessonForm, link: Mapping[str, str]) -> Settings[Any]:
        """A link that gives no control opens at the visitor's last values."""
        if form.is_answer:
            return opened(form, link)
        progress = self.progress(form.id, form.lesson)
        gives_control = any(name in link for name in form.lesson.scene.controls)
        settings = opened(form, link if gives_control else {**link, **progress.values})
        # A link with other values is a new task, such as a seed for each pair, and no reload.
        if (values := form.controls_in(settings)) != progress.values and gives_control:
            self._save(form, replace(progress, arrival=values, values=values))
        return settings

    def apply(self, settings: Settings[Any], command: Command) -> Settings[Any]:
        """As `commands.apply`, and a lesson also takes its steps."""
        form = settings.form
        if not isinstance(form, LessonForm) or form.is_answer:
            return apply(settings, command)
        progress = self.progress(form.id, form.lesson)
        match command:
            case {"kind": "predict", "choice": int(choice)} if progress.step == PREDICT:
                progress = Progress(WATCH, choice, arrival=form.controls_in(settings))
            case {"kind": "step", "step": int(step)} if progress.step != PREDICT:
                if (progress.step, step) == (WHY, CHALLENGE) and not progress.solved:
                    # Or exploring might have met the challenge before it was read.
                    settings = apply(settings, setting(**dict.fromkeys(form.lesson.scene.controls) | progress.arrival))
                progress = replace(progress, step=step)
            case {"kind": "again"}:
                settings, progress = apply(settings, {"kind": "reset"}), Progress()
                self._write(form.name, None)
            case _:
                settings = apply(settings, command)
        self._save(form, replace(progress, values=form.controls_in(settings)))
        return settings

    def solve(self, form: LessonForm) -> None:
        self._save(form, replace(self.progress(form.id, form.lesson), solved=True))

    def _save(self, form: LessonForm, progress: Progress) -> None:
        if progress.step != PREDICT:
            self._write(form.name, asdict(progress))

    def _write(self, name: str, entry: dict[str, Any] | None) -> None:
        """None removes the entry."""
        if entry is None or entry != self._entries.get(name):
            self._entries[name] = entry
            self.writes[name] = {"stamp": uuid4().hex, "entry": entry}
