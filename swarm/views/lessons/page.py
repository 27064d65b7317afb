"""The Lessons page: the lesson or handed-in answer that the link names, or else the list and an upload box."""

from swarm.core.fields import Fields
from swarm.lessons.challenge import Attempt
from swarm.lessons.links import UPLOADED, why_missing
from swarm.views.blocks import Blocks, Box, Html, Markdown, Scroll, heading, notice, notices
from swarm.views.lessons.answer import handed_in_answer
from swarm.views.lessons.catalogue import lesson_cards
from swarm.views.lessons.challenge import once_checked
from swarm.views.lessons.course import Course
from swarm.views.lessons.forms import LessonForm
from swarm.views.lessons.steps import lesson_step
from swarm.views.lessons.tools import browser_storage, clear_button, lesson_tools, uploader
from swarm.views.visit import Visit

ALREADY_MET = (
    "This lesson's challenge is already met at its opening values, so students have nothing to change. "
    "Tighten a [[goal]], or start the [scene] from other values."
)


def lessons_page(visit: Visit) -> Blocks:
    form, course = visit.settings.form, visit.course
    if not isinstance(form, LessonForm):
        return [Scroll("", form.name), _lesson_list(visit), browser_storage(course)]
    return [
        Scroll("", (form.name, course.progress(form.id, form.lesson).step)),
        Box("", _warnings_for_author(course, form)),
        *(handed_in_answer if form.is_answer else lesson_step)(visit, form),
        lesson_tools(visit, form),
        browser_storage(course),
    ]


def _lesson_list(visit: Visit) -> Box:
    """The cards of all lessons, and the way to bring one's own."""
    settings = visit.settings
    blocks = [
        heading("Lessons", 1),
        Html('<p class="lead">About five minutes each. Predict, watch, find out why, then try a challenge.</p>'),
        notice(why_missing(wanted)) if (wanted := settings.link.get("lesson")) else None,
        notices(settings.problems),
        lesson_cards(visit.course, settings.presentation.details),
        clear_button(),
        heading("Teach with your own"),
        Markdown(
            "Every lesson is a small text file. Open one, download it, change it in any editor, and upload it here."
        ),
        *uploader(visit),
    ]
    return Box("lesson-list", blocks)


def _warnings_for_author(course: Course, form: LessonForm) -> Blocks:
    """Warn if an uploaded file's encoding is doubtful, or if its opening values already meet its challenge."""
    if form.id != UPLOADED or course.is_packed(form.lesson):
        return []
    opening = Attempt(form.lesson.challenge, form.lesson.scene.read(Fields({})))
    return [
        notice(course.encoding_warning) if course.encoding_warning else None,
        *once_checked(opening, lambda readings: [notice(ALREADY_MET)] if all(each.met for each in readings) else []),
    ]
