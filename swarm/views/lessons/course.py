"""A visitor's progress in lessons and their uploaded lesson, which `assets/page/storage.js` keeps in the browser."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from itertools import islice
from typing import Any
from uuid import uuid4

from swarm.lessons.files import read_lesson, shipped_lessons
from swarm.lessons.lesson import Lesson
from swarm.lessons.links import ANSWER, UPLOADED, lesson_at
from swarm.scenario.commands import Command, apply, set_command
from swarm.scenario.settings import Settings, settings_from_link
from swarm.views.lessons.forms import LessonForm, lesson_form, lesson_key
from swarm.views.lessons.progress import CHALLENGE, PREDICT, WATCH, Progress, read_progress

_UPLOAD = "upload"
_MAX_ENTRIES = 500
_MAX_STORED_SOURCE = 50_000  # characters of a lesson's file


@dataclass
class Course:
    own: Lesson | None = None  # the lesson that the visitor uploaded last
    encoding_warning: str = ""  # about its file
    packed: tuple[Lesson, ...] = ()  # a teacher's own lessons in a lab file; links name them as they do uploaded ones
    loaded: bool = False  # whether the browser has reported what it stores
    # Requests to clear and to write the browser's storage. Each has a unique stamp, so that it is carried out once.
    cleared: str = ""
    writes: dict[str, object] = field(default_factory=dict)
    _entries: dict[str, object] = field(default_factory=dict)  # not validated, so each reader must check its entry

    @property
    def lessons(self) -> list[tuple[str, Lesson]]:
        """Every lesson with its id. A teacher's packed ones come first, since they are why the file was handed out."""
        uploaded = [self.own] if self.own and not self.is_packed(self.own) else []
        return [
            *((UPLOADED, each) for each in self.packed),
            *shipped_lessons().items(),
            *((UPLOADED, each) for each in uploaded),
        ]

    def is_packed(self, lesson: Lesson) -> bool:
        return any(each.digest == lesson.digest for each in self.packed)

    def label(self, id: str, lesson: Lesson) -> str:
        """The small line above a lesson's title, such as "Lesson 3"."""
        if id != UPLOADED:
            return f"Lesson {list(shipped_lessons()).index(id) + 1}"
        packed = [each.digest for each in self.packed]
        return f"Course lesson {packed.index(lesson.digest) + 1}" if lesson.digest in packed else "Your own lesson"

    def load(self, stored: object) -> bool:
        """Take over the progress and the uploaded lesson that the browser has stored, and return whether it did so.

        Only the first report is used, since later ones merely repeat our own writes.
        """
        if self.loaded or not isinstance(stored, dict):
            return False
        self.loaded, self._entries = True, dict(islice(stored.items(), _MAX_ENTRIES)) | self._entries
        match self._entries.get(_UPLOAD):
            case {"source": str(source)} if not self.own and len(source) <= _MAX_STORED_SOURCE:
                with suppress(ValueError):
                    self.own = read_lesson(source.encode(), stored=True)
        return True

    def store_upload(self, lesson: Lesson) -> None:
        """Store the lesson's text in the browser. If it is too long, remove the stored one instead."""
        self._write(_UPLOAD, {"source": lesson.source} if len(lesson.source) <= _MAX_STORED_SOURCE else None)

    def clear(self) -> None:
        """Forget all progress and the uploaded lesson, here and in the browser."""
        self._entries, self.writes, self.cleared, self.own = {}, {}, uuid4().hex, None

    def form_for(self, link: Mapping[str, str]) -> LessonForm | None:
        """The form of the lesson or hand-in that the link names, or None if that lesson is not available."""
        lesson = next(filter(None, (lesson_at(link, own) for own in (self.own, *self.packed))), None)
        return lesson_form(link["lesson"], lesson, is_answer=ANSWER in link) if lesson else None

    def progress(self, id: str, lesson: Lesson) -> Progress:
        return read_progress(self._entries.get(lesson_key(id, lesson)), lesson) or Progress()

    def opened(self, form: LessonForm, link: Mapping[str, str]) -> Settings[Any]:
        """The settings with which a lesson's link opens. A link that sets no control gets the visitor's last values.

        A link that sets other values makes them the lesson's starting values.
        """
        if form.is_answer:
            return settings_from_link(form, link)
        progress = self.progress(form.id, form.lesson)
        gives_control = any(name in link for name in form.lesson.scene.controls)
        settings = settings_from_link(form, link if gives_control else {**link, **progress.values})
        # A link with other values is not a reload but a new task, such as a seed for each pair of students.
        if (values := form.controls_in(settings)) != progress.values and gives_control:
            self._save(form, replace(progress, arrival=values, values=values))
        return settings

    def apply(self, settings: Settings[Any], command: Command) -> Settings[Any]:
        """Return the settings after a command, as `commands.apply` does, and save the progress in a lesson.

        In a lesson, it also handles the commands predict, step and again.
        """
        form = settings.form
        if not isinstance(form, LessonForm) or form.is_answer:
            return apply(settings, command)
        progress = self.progress(form.id, form.lesson)
        match command:
            case {"kind": "predict", "choice": int(choice)} if progress.step == PREDICT:
                progress = Progress(WATCH, choice, arrival=form.controls_in(settings))
            case {"kind": "step", "step": int(step)} if progress.step != PREDICT:
                if step == CHALLENGE and progress.resets_for_challenge:
                    # Reset the controls, or earlier edits might meet the challenge before it has been read.
                    settings = apply(
                        settings, set_command(**dict.fromkeys(form.lesson.scene.controls) | progress.arrival)
                    )
                progress = replace(progress, step=step)
            case {"kind": "again"}:
                settings, progress = apply(settings, {"kind": "reset"}), Progress()
                self._write(form.name, None)
            case _:
                settings = apply(settings, command)
        self._save(form, replace(progress, values=form.controls_in(settings)))
        return settings

    def solve(self, form: LessonForm) -> None:
        """Record that the lesson's challenge has been met."""
        self._save(form, replace(self.progress(form.id, form.lesson), solved=True))

    def _save(self, form: LessonForm, progress: Progress) -> None:
        """Store a lesson's progress, but only once the prediction has been made."""
        if progress.step != PREDICT:
            self._write(form.name, asdict(progress))

    def _write(self, name: str, entry: dict[str, Any] | None) -> None:
        """Set an entry and, if it has changed, queue it for the browser's storage. None removes the entry."""
        if entry is None or entry != self._entries.get(name):
            self._entries[name] = entry
            self.writes[name] = {"stamp": uuid4().hex, "entry": entry}
