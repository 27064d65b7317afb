"""The state of one browser tab. It never calls its host, so a rerun of Streamlit cannot interrupt a change to it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from secrets import token_hex
from time import time
from typing import Any

from swarm.core.text import encoding_doubt
from swarm.lessons.demo_files import Slide
from swarm.lessons.files import read_lesson
from swarm.lessons.links import ANSWER, FILE, NAMING_FIELDS, UPLOADED, link_to
from swarm.scenario.commands import Command, apply, set_command
from swarm.scenario.link_repair import INCOMPLETE, RepairedLink, repair_query
from swarm.scenario.links import parse_own_query, query_of
from swarm.scenario.presentation import DISPLAY_FIELDS
from swarm.scenario.settings import Form, Settings, describes_run, settings_from_link
from swarm.views.demo.shelf import Shelf
from swarm.views.forms import FORMS, bare_form
from swarm.views.host import Host
from swarm.views.lessons.course import Course
from swarm.views.lessons.forms import LessonForm
from swarm.views.menus import HIDDEN_PAGES, TITLES

_LANDSCAPE_FIELDS = ("landscape", "formula", "goal")


@dataclass
class Visit:
    host: Host = field(default_factory=Host)
    page: str = ""
    applied: int = 0  # the serial of the last command
    course: Course = field(default_factory=Course)
    finished_hunt: Command | None = None  # the last hunt that was finished
    picks: dict[str, Command] = field(default_factory=dict)  # for each list of runs, the command that chose one
    started: dict[str, int] = field(default_factory=dict)  # for each study that was asked for, that command's serial
    export: Command | None = None  # the open Take away request, with its player and playback position
    upload_problem: str = ""  # why a file was refused, until the next edit or page
    shelf: Shelf = field(default_factory=Shelf)
    slide: "Visit | None" = None  # while a demo is presented: a visit of the slide's page, which takes the edits

    _form_name: str = ""
    _opening_link: RepairedLink = field(
        default_factory=lambda: RepairedLink({})
    )  # the link by which the page was opened
    _settings: dict[str, Settings[Any]] = field(default_factory=dict)
    _openings: dict[str, str] = field(default_factory=dict)
    # The fields that are carried from page to page, and the forms that have had their chance to adopt the landscape.
    _carried_display: dict[str, str | None] = field(default_factory=dict)
    _carried_landscape: dict[str, str] = field(default_factory=dict)
    _forms_offered_landscape: set[str] = field(default_factory=set)
    # Each form's settings from before it adopted the carried landscape. The Back button causes two requests, in either
    # order. Streamlit's looks like a click in the menu, so the page adopts the landscape. Our Back handler restores
    # the landscape that the page had when it was left.
    _settings_when_left: dict[str, Settings[Any]] = field(default_factory=dict)

    @property
    def settings(self) -> Settings[Any]:
        return self._settings[self._form_name]

    @property
    def opening(self) -> str:
        """An id for this opening of the current form's link. It stays the same until another link is opened there."""
        return self._openings[self._form_name]

    @property
    def refusal(self) -> str:
        """Why the page's settings cannot be shared, handed in or taken away just now. Empty if they can.

        While a value is refused, the page's link and run are those from before it, and so not what the controls show.
        """
        problems = self.settings.fields.problems.values()
        return " ".join(["Correct the refused entry first:", *problems]) if problems else ""

    def stamp(self) -> dict[str, Any]:
        """What every component is told about the state from which it is drawn: a `Stamp` of `assets/page/visit.js`."""
        shown = self.slide or self
        return {"basis": self._basis(shown.settings), "refusal": shown.refusal, "drawn": time()}

    def _basis(self, settings: Settings[Any]) -> dict[str, Any]:
        return {"applied": self.applied, "form": settings.form.name, "panels": settings.panel_ids}

    def answer(self) -> dict[str, Any]:
        """The acknowledgement of the commands so far, with the page's link: an `Answer` of `assets/page/outbox.js`."""
        link = query_of(self.settings.link)
        return {**self._basis(self.settings), "drawn": time(), "page": self.page, "link": link, "opening": self.opening}

    def has_been_to(self, page: str) -> bool:
        return page in self._settings

    def begin_run(self, page: str, address: str, report: Mapping[str, Any] | None) -> None:
        """Start a run of the page's script: apply the browser's report, then open `page` if it is not the current one.

        `report` is a `Report` of `assets/page/outbox.js`. `address` is the query string that the host has. It is used
        only on the first run, because it is out of date afterwards.
        """
        is_first = not self.page
        if report:
            self._take_report(report)
        if page != self.page:
            self._open_repaired(page, repair_query(address if is_first else ""))
        if self.slide:
            self.slide.host, self.slide.applied = self.host, self.applied

    def _take_report(self, report: Mapping[str, Any]) -> None:
        """Load the stored lesson progress, restore a lost session, and apply each new command once, in order."""
        progress_is_new = self.course.load(report.get("stored"))
        if not self.page:  # the last session was lost, and the browser knows where it had got to
            self.applied = report["applied"]
            self.open(report["page"], parse_own_query(report["link"]), report["opening"])
        elif progress_is_new and "lesson" in self._opening_link.fields:
            self.reopen()
        for command in report["commands"]:
            if command["serial"] > self.applied:
                self.applied = command["serial"]
                self.take(command)

    def take(self, command: Command) -> None:
        """Carry out one command. While a slide is presented, it gets all those that are not about the demo itself."""
        match command:
            case {"kind": "open", "page": str(page), "link": str(link)} if page in TITLES or page in HIDDEN_PAGES:
                self._open_repaired(page, repair_query(link), command.get("opening"))
            case {"kind": "demo", "source": str(source), "revision": str(revision)}:
                self.shelf.receive(source, revision)
                self._open_slide()
            case {"kind": "demo file", "content": bytes(content)}:
                self.shelf.upload(content)
            case _ if self.slide:
                self.slide.applied = self.applied
                self.slide.take(command)
                self.export = self.slide.export
            case _:
                self._take_on_page(command)

    def _take_on_page(self, command: Command) -> None:
        """Record an event, or edit the settings of the form that the command names."""
        match command:
            case {"kind": "export"}:
                self.export = command if "place" in command else None
            case {"kind": "start", "study": str(study)}:
                self.started[study] = self.applied
            case {"kind": "stop", "study": str(study)}:
                self.started.pop(study, None)
            case {"kind": "lesson", "content": bytes(content)}:
                self._open_upload(content)
            case {"kind": "hunted"}:
                self.finished_hunt = command
            case {"kind": "pick", "among": str(among), "pick": str()}:
                self.picks[among] = command
            case {"kind": "clear"}:
                self.course.clear()
                lessons = [name for name, each in self._settings.items() if isinstance(each.form, LessonForm)]
                self._settings = {name: each for name, each in self._settings.items() if name not in lessons}
                self.open(self.page, {})
            case {"form": name} if name in self._settings:
                self.export, self.upload_problem = None, ""
                self._edit(self._settings[name], command)

    def _open_upload(self, content: bytes) -> None:
        """Open an uploaded lesson file, or the hand-in that was waiting for it. A bad file changes nothing."""
        try:
            lesson = read_lesson(content)
        except ValueError as error:
            self.upload_problem = str(error)
            return
        link = self.settings.link
        is_wanted = link.get(FILE) == lesson.digest
        if ANSWER in link and FILE in link and not is_wanted and not isinstance(self.settings.form, LessonForm):
            self.upload_problem = "This answer is to another file, or to another edit of it. Upload the student's copy."
            return
        self.course.own, self.course.encoding_warning = lesson, encoding_doubt(content)
        self.open(self.page, link if is_wanted else link_to(UPLOADED, lesson))
        if ANSWER not in self.settings.link:  # checking an answer stores nothing
            self.course.store_upload(lesson)

    def set(self, **values: str | None) -> None:
        """Set fields of the current page, for an edit that comes through Streamlit, such as a click on a chart.

        None gives a field its default again.
        """
        self._edit(self.settings, set_command(**values))

    def _edit(self, before: Settings[Any], command: Command) -> None:
        """Apply a command to a form's settings. If it chooses a landscape, remember that for other pages to adopt."""
        settings = self.course.apply(before, command)
        self._store(settings)
        self._settings_when_left.pop(settings.form.name, None)
        if isinstance(study := command.get("study"), str):  # a study offered this edit, and starts again with it
            self.started[study] = self.applied
        if "landscape" not in (landscape := _landscape_of(settings.link)):
            return
        if command["kind"] in ("scene", "reset"):  # the visitor has given up the landscape that they chose
            self._carried_landscape = {}
        elif landscape != _landscape_of(before.link) and settings.chosen.keys() & _LANDSCAPE_FIELDS:
            self._carried_landscape, self._forms_offered_landscape = landscape, {settings.form.name}

    def open(self, page: str, link: Mapping[str, str], opening: str | None = None) -> None:
        """Make `page` the current page, with the settings from its link or those that it had earlier in this visit.

        The earlier settings are kept if the link gives no settings, or if `opening` is the form's current id. That id
        comes from the browser's history, whose link may lack the latest edits. The size, the theme and a landscape
        chosen on another page are carried over where they apply.
        """
        form = self._form_at(page, link)
        self.page, self._form_name, self._opening_link = page, form.name, RepairedLink(dict(link))
        self.export, self.upload_problem, self.shelf.upload_notes = None, "", ()
        self._settings.pop("demo", None)  # without a link, that page lists the slides
        if form.name in self._settings and (link.keys() <= NAMING_FIELDS or opening == self.opening):
            left = self._settings_when_left.get(form.name)
            settings = left if left and _landscape_of(left.link) == _landscape_of(link) else self.settings
        else:
            settings = (
                self.course.opened(form, link) if isinstance(form, LessonForm) else settings_from_link(form, link)
            )
            self._openings[form.name] = opening or token_hex(6)
        carried = {name: text for name, text in self._carried_display.items() if opening or name not in link}
        if opening:
            self._settings_when_left = {}
        if form.name not in self._forms_offered_landscape and self._may_adopt_landscape(settings, link):
            self._settings_when_left[form.name] = settings
            carried |= self._carried_landscape
        self._forms_offered_landscape.add(form.name)
        self._store(replace(apply(settings, set_command(**carried)), link_problems=settings.link_problems))
        self._open_slide()

    def visit_of(self, slide: Slide) -> "Visit | None":
        """A new visit that has the slide's link open in large type, or None if the link is to no such page."""
        if not slide.page:
            return None
        link = repair_query(slide.query)
        display = {"size": "large"} | {name: text for name, text in self.settings.link.items() if name == "theme"}
        waits = {} if slide.until is None else {"at": "0"}  # for the click that plays it
        visit = Visit(self.host, applied=self.applied, course=Course(self.course.own, packed=self.course.packed))
        visit._open_repaired(slide.page, link._replace(fields=waits | link.fields | display))
        return visit

    def _open_slide(self) -> None:
        slide = self.shelf.slide_at(self.settings.value) if self.page == "demo" else None
        self.slide = self.visit_of(slide) if slide else None

    def reopen(self) -> None:
        """Open the current link afresh, after a lesson's stored progress or its file has arrived."""
        del self._settings[self._form_name]
        self._open_repaired(self.page, self._opening_link, self.opening)

    def _open_repaired(self, page: str, link: RepairedLink, opening: str | None = None) -> None:
        """Open a link that may have been damaged by mail or chat, and add its warnings to the page's problems."""
        self.open(page, link.fields, opening)
        self._opening_link, problems = link, self.settings.link_problems
        if INCOMPLETE in link.doubts:  # whatever else is wrong follows from that
            problems = ()
        self._store(replace(self.settings, link_problems=(*link.doubts, *link.remarks, *problems)))

    def _form_at(self, page: str, link: Mapping[str, str]) -> Form[Any]:
        """Return a page's form. On the lessons' page, it depends on the link."""
        if page == "lessons" and "lesson" in link:
            return self.course.form_for(link) or bare_form(f"no lesson {link['lesson']} {link.get('file')}")
        return FORMS.get(page) or bare_form(page)

    def _may_adopt_landscape(self, settings: Settings[Any], link: Mapping[str, str]) -> bool:
        """Whether a page may adopt a landscape chosen elsewhere: it offers the choice and its link sets no run."""
        has_choice = "landscape" in settings.link and not settings.hides("landscape")
        return has_choice and not describes_run(settings.form, link)

    def _store(self, settings: Settings[Any]) -> None:
        """Store a form's settings, and remember their size and theme for the next page."""
        self._settings[settings.form.name] = settings
        self._carried_display = {name: settings.link.get(name) for name in DISPLAY_FIELDS}


def _landscape_of(link: Mapping[str, str]) -> dict[str, str]:
    return {name: link[name] for name in _LANDSCAPE_FIELDS if name in link}
