"""The owner of all that a visitor has set. It knows nothing of Streamlit, so no rerun can interrupt it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from secrets import token_hex
from typing import Any

from swarm.lessons.links import NAMING_FIELDS
from swarm.scenario.commands import Command, apply, setting
from swarm.scenario.links import fields_in, query_of
from swarm.scenario.mending import INCOMPLETE, Received, received
from swarm.scenario.presentation import DISPLAY_FIELDS
from swarm.scenario.settings import Form, Settings, describes_run, opened
from swarm.ui.classroom.forms import teacher_form, workbench_form
from swarm.ui.lessons.course import Course
from swarm.ui.lessons.forms import LessonForm
from swarm.ui.visit.forms import FORMS, bare_form

_LANDSCAPE_FIELDS = ("landscape", "formula", "goal")


@dataclass
class Visit:
    page: str = ""
    applied: int = 0  # the serial of the last command
    course: Course = field(default_factory=Course)
    hunted: Command | None = None  # the last hunt that was finished
    hosting: Command | None = None  # the last word from the teacher's browser on its class
    picks: dict[str, str] = field(default_factory=dict)  # for each list of standings, the one that is played
    export: Command | None = None  # the place in a player that is to be taken away
    # For each player, the digests of the films that it was sent in this run of the page, and in the one before.
    sent: dict[str, list[str]] = field(default_factory=dict)
    sent_before: dict[str, list[str]] = field(default_factory=dict)

    _form: str = ""
    _asked: Received = field(default_factory=lambda: Received({}))  # the link by which the page was opened
    _settings: dict[str, Settings[Any]] = field(default_factory=dict)
    _openings: dict[str, str] = field(default_factory=dict)
    # What goes along from page to page, and the forms that have had the chance to take up the landscape.
    _display: dict[str, str | None] = field(default_factory=dict)
    _landscape: dict[str, str] = field(default_factory=dict)
    _followers: set[str] = field(default_factory=set)
    # Back is two requests, in either order, and Streamlit's looks like a click in the menu. Ours undoes the following.
    _as_left: dict[str, Settings[Any]] = field(default_factory=dict)

    @property
    def settings(self) -> Settings[Any]:
        return self._settings[self._form]

    @property
    def opening(self) -> str:
        """Stays the same from the opening of a link, through every edit, until another link is opened there."""
        return self._openings[self._form]

    def has_been_to(self, page: str) -> bool:
        return page in self._settings

    def begin_run(self, page: str, address: str, report: Mapping[str, Any] | None) -> None:
        """Takes in a `Report` of `assets/page/outbox.js`. Streamlit's `address` is out of date after a first run."""
        is_first = not self.page
        self.sent_before, self.sent = self.sent, {}
        if report:
            self._take_report(report)
        if page != self.page:
            self._receive(page, received(address if is_first else ""))

    def _take_report(self, report: Mapping[str, Any]) -> None:
        is_news = self.course.load(report.get("stored"))
        if not self.page:  # the last session was lost, and the browser knows where it had got to
            self.applied = report["applied"]
            self.open(report["page"], fields_in(report["link"]), report["opening"])
        elif is_news and "lesson" in self._asked.fields:
            self.reopen()
        for command in report["commands"]:
            if command["serial"] > self.applied:
                self.applied = command["serial"]
                self.take(command)

    def take(self, command: Command) -> None:
        match command:
            case {"kind": "open", "page": str(page), "link": str(link)} if page in FORMS:
                self._receive(page, received(link), command.get("opening"))
            case {"kind": "films"}:
                self.sent_before = {}
            case {"kind": "export"}:
                self.export = command
            case {"kind": "hunted"}:
                self.hunted = command
            case {"kind": "hosting"}:
                self.hosting = command
            case {"kind": "pick", "among": str(among), "pick": str(pick)}:
                self.picks[among] = pick
            case {"kind": "clear"}:
                self.course.clear()
                lessons = [name for name, each in self._settings.items() if isinstance(each.form, LessonForm)]
                self._settings = {name: each for name, each in self._settings.items() if name not in lessons}
                self.open(self.page, {})
            case {"form": name} if name in self._settings:
                self.export = None
                self._edit(self._settings[name], command)

    def set(self, **values: str | None) -> None:
        """For an edit that comes through Streamlit, such as a click on a chart."""
        self._edit(self.settings, setting(**values))

    def _edit(self, before: Settings[Any], command: Command) -> None:
        settings = self.course.apply(before, command)
        self._keep(settings)
        self._as_left.pop(settings.form.name, None)
        if "landscape" not in (landscape := _landscape_of(settings.link)):
            return
        if command["kind"] in ("scene", "reset"):  # the visitor has given up the one that they chose
            self._landscape = {}
        elif landscape != _landscape_of(before.link) and settings.chosen.keys() & _LANDSCAPE_FIELDS:
            self._landscape, self._followers = landscape, {settings.form.name}

    def open(self, page: str, link: Mapping[str, str], opening: str | None = None) -> None:
        """An `opening` comes from the browser's history, whose link may lack the latest edits."""
        form = self._form_at(page, link)
        self.page, self._form, self._asked, self.export = page, form.name, Received(dict(link)), None
        if form.name in self._settings and (link.keys() <= NAMING_FIELDS or opening == self.opening):
            left = self._as_left.get(form.name)
            settings = left if left and _landscape_of(left.link) == _landscape_of(link) else self.settings
        else:
            settings = self.course.opened(form, link) if isinstance(form, LessonForm) else opened(form, link)
            self._openings[form.name] = opening or token_hex(6)
        carried = {name: text for name, text in self._display.items() if opening or name not in link}
        if opening:
            self._as_left = {}
        if form.name not in self._followers and self._may_follow(settings, link):
            self._as_left[form.name] = settings
            carried |= self._landscape
        self._followers.add(form.name)
        self._keep(replace(apply(settings, setting(**carried)), link_problems=settings.link_problems))

    def reopen(self) -> None:
        """The same link, now that more is known: a lesson's stored progress, or its file."""
        del self._settings[self._form]
        self._receive(self.page, self._asked, self.opening)

    def _receive(self, page: str, link: Received, opening: str | None = None) -> None:
        """A link that may have been through mail or chat."""
        self.open(page, link.fields, opening)
        self._asked, problems = link, self.settings.link_problems
        if INCOMPLETE in link.doubts:  # whatever else is wrong follows from that
            problems = ()
        self._keep(replace(self.settings, link_problems=(*link.doubts, *link.remarks, *problems)))

    def _form_at(self, page: str, link: Mapping[str, str]) -> Form[Any]:
        if page == "lessons" and "lesson" in link:
            return self.course.form_for(link) or bare_form(f"no lesson {link['lesson']} {link.get('file')}")
        if page in ("classroom", "workbench"):
            form = teacher_form(link, self.course.own) if page == "classroom" else workbench_form(link)
            return form or bare_form(f"{page} {query_of(link)}")
        return FORMS[page]

    def _may_follow(self, settings: Settings[Any], link: Mapping[str, str]) -> bool:
        has_choice = "landscape" in settings.link and not settings.hides("landscape")
        return has_choice and not describes_run(settings.form, link)

    def _keep(self, settings: Settings[Any]) -> None:
        self._settings[settings.form.name] = settings
        self._display = {name: settings.link.get(name) for name in DISPLAY_FIELDS}


def _landscape_of(link: Mapping[str, str]) -> dict[str, str]:
    return {name: link[name] for name in _LANDSCAPE_FIELDS if name in link}
