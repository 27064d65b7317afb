"""What stands under a lesson and under the list: their buttons, the upload box, and the browser's storage."""

from swarm.lessons.links import link_to
from swarm.scenario.comparison import Subject, read_subject
from swarm.scenario.links import versioned_fields
from swarm.scenario.run import Scenario
from swarm.scenario.settings import Settings
from swarm.views.blocks import Blocks, Box, Component, Download, Fold, Upload, notice
from swarm.views.controls.items import Item, button, controls, menu, note, page_button
from swarm.views.controls.sharing import ask_the_class, projector_button, share_menu
from swarm.views.lessons.course import Course
from swarm.views.lessons.forms import LessonForm
from swarm.views.lessons.progress import PREDICT
from swarm.views.visit import Visit


def lesson_tools(visit: Visit, form: LessonForm) -> Box:
    """The toolbar under a lesson, and the section in which authors download or upload a lesson file."""
    begun = not form.is_answer and visit.course.progress(form.id, form.lesson).step != PREDICT
    bar = controls(
        "lesson-toolbar",
        page_button("All lessons", "lessons", {}, icon="left"),
        button("Start again", {"kind": "again"}, icon="restart") if begun else None,
        _all_controls_button(form, visit.settings),
        ask_the_class(visit.host, link_to(form.id, form.lesson)),
        projector_button(visit),
        share_menu(visit),
        layout="bar",
    )
    download = Download("Download this lesson", f"{form.id}.toml", lambda _: form.lesson.source, is_ready=True)
    authors = Fold("For authors: download this lesson, or upload your own", [download, *uploader(visit)])
    return Box("lesson-tools", [bar, authors], "tight")


def uploader(visit: Visit) -> Blocks:
    """The upload box for a lesson file, and a notice if the last file was refused."""
    refusal = notice(f"That file was not opened, and nothing here has changed.\n{visit.upload_problem}")
    return [Upload("Upload a lesson file", "lesson"), refusal if visit.upload_problem else None]


def clear_button() -> Component:
    """The menu that clears all progress and the uploaded lesson from this browser."""
    warning = note("This removes every prediction, value and tick from this browser, and your uploaded lesson.")
    clear = button("Clear it all", {"kind": "clear"}, primary=True, closes=True)
    where = note("Your progress is kept in this browser only.")
    return controls("lesson-clear", menu("Clear progress", warning, clear), where, layout="bar")


def browser_storage(course: Course) -> Component:
    """The component that reads and writes the course in the browser's storage, or warns that it stores nothing."""
    orders = {"read": not course.loaded, "cleared": course.cleared, "writes": dict(course.writes)}
    return Component("page/storage.js", "", "lesson-storage", orders)


def _all_controls_button(form: LessonForm, settings: Settings[Subject]) -> Item:
    """A button that opens the lesson's current run on its family's page or on Compare, with every control."""
    fields = form.lesson.scene.fields_with(form.controls_in(settings))
    setup = read_subject(fields)
    page = setup.method.family if isinstance(setup, Scenario) else "compare"
    return page_button("Open with every control", page, versioned_fields(fields), of_settings=True)
