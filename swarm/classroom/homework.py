"""Read the hand-in links that a teacher pastes from a course system."""

import re
from dataclasses import dataclass, field
from html import unescape
from urllib.parse import unquote

from swarm.classroom.activities import Activity, ClassHunt, Invention, Prediction, activity_at, kind_at
from swarm.lessons.lesson import Lesson
from swarm.lessons.links import ANSWER, UPLOADED, lesson_at
from swarm.scenario.link_repair import INCOMPLETE, repair_query
from swarm.scenario.links import parse_own_query, query_of
from swarm.studies.hunt import TRIES_FIELD

MAX_LINES = 2000
MAX_CHARACTERS = 1_500_000

# Each page's activity, and the field that makes its link an answer.
_PAGES = {
    "lessons": (Prediction.kind, ANSWER),
    "hunt": (ClassHunt.kind, TRIES_FIELD),
    "invent": (Invention.kind, "move"),
}
_LINK = re.compile(rf"(?<![\w-])(?:{'|'.join(_PAGES)})/?\?[^\s\"<>]+")
# A mail filter wraps our link in one of its own, and percent-encodes it once more.
_WRAPPED_LINK = re.compile(rf"%2F(?:{'|'.join(_PAGES)})%3F[^\s\"<>&]+", re.IGNORECASE)
# In a pasted table, the next cell may follow a link's last field, v=1, without a space.
_NEXT_CELL = re.compile(r"(?<=[&;]v=1)[,;'\])].*")


@dataclass
class ActivityAnswers:
    """The answers to one activity, keyed by their line numbers in the pasted text."""

    activity: Activity
    answers: dict[str, str] = field(default_factory=dict)


@dataclass
class Homework:
    """The answers found in a pasted text, grouped by activity, and the errors of lines that could not be read."""

    # Keyed by the activity's link and kind.
    groups: dict[tuple[str, str], ActivityAnswers] = field(default_factory=dict)
    # Line number (0 for the whole text) and message. Messages quote no input, since the screen may be projected.
    errors: list[tuple[int, str]] = field(default_factory=list)

    @property
    def problems(self) -> list[str]:
        """The error messages, with their line numbers in front."""
        return [f"Line {line}: {problem}" if line else problem for line, problem in self.errors]

    def by_link(self) -> list[list[ActivityAnswers]]:
        """Group the answers by their activity's link, so that a lesson's prediction and challenge go together."""
        links = dict.fromkeys(link for link, _ in self.groups)
        return [[group for (link, _), group in self.groups.items() if link == each] for each in links]


def read_homework(pasted: str, own: Lesson | None = None) -> Homework:
    """Collect the answers from all hand-in links in the text. Other text, such as names, is ignored.

    `own` is the teacher's uploaded lesson.
    """
    homework, lines = Homework(), re.split(r"\r\n?|\n", pasted.rstrip())
    if len(lines) > MAX_LINES or len(pasted) > MAX_CHARACTERS:
        return Homework(errors=[(0, f"Paste at most {MAX_LINES:,} lines and {MAX_CHARACTERS:,} characters at once.")])
    for number, line in enumerate(lines, 1):
        links = _links_in(line)
        if line.strip() and not links:
            homework.errors.append((number, "it holds no hand-in link."))
        for index, link in enumerate(links):
            try:
                answers = _answers_in(link, own)
            except ValueError as error:
                homework.errors.append((number, str(error)))
                continue
            for activity, answer in answers:
                group = homework.groups.setdefault((activity.link, activity.kind), ActivityAnswers(activity))
                group.answers[f"{number} ({index + 1})" if str(number) in group.answers else str(number)] = answer
    return homework


def _links_in(line: str) -> list[str]:
    """Find the hand-in links in a line. One that appears twice, as in HTML or Markdown, counts once."""
    line = _WRAPPED_LINK.sub(lambda found: f"{unquote(found[0])} ", line.replace("](", "] ("))
    line = re.sub(r"&(?:amp|#0*38|#x0*26|quot|lt|gt|nbsp);", lambda found: unescape(found[0]), line)
    return list(dict.fromkeys(_NEXT_CELL.sub("", link).rstrip(".,;:!?')]") for link in _LINK.findall(line)))


def _answers_in(link: str, own: Lesson | None) -> list[tuple[Activity, str]]:
    """Each activity that a hand-in link answers, with the validated answer, or a ValueError.

    A lesson's link answers its challenge, and its prediction too if it gives one.
    """
    fields = _fields_of(link, own)
    try:
        activity = activity_at(fields, own)
        activities = [activity]
        if isinstance(activity, Prediction):
            activities = [activity.challenge] if fields[ANSWER] == "0" else [activity, activity.challenge]
        answers = [(each, each.checked(query_of(fields))) for each in activities]
    except ValueError:
        raise ValueError("one of its values is not allowed. Open the link itself to see which.") from None
    if not activity.is_finished(answers[0][1]):
        raise ValueError("its hunt is not finished.")
    # Older hand-ins have no marker that reveals truncation. They list every control and then the version,
    # so one that lacks both the version and a control was cut short.
    if (
        "v" not in fields
        and isinstance(activity, Prediction)
        and parse_own_query(answers[-1][1]).keys() - fields.keys()
    ):
        raise ValueError("its link is cut short.")
    return answers


def _fields_of(link: str, own: Lesson | None) -> dict[str, str]:
    """The fields of a hand-in link. Raise a ValueError if it is damaged, has no answer or names an unknown lesson."""
    page, _, query = link.partition("?")
    fields, doubts, remarks = repair_query(query)
    kind, answer_field = _PAGES[page.rstrip("/")]
    if INCOMPLETE in doubts:
        raise ValueError("its link is cut short.")
    if doubts or remarks:
        raise ValueError("its link is damaged. Open it to see how.")
    if kind_at(fields) != kind or answer_field not in fields:
        raise ValueError("its link opens a page, but holds no answer. Ask for the one from Hand in.")
    if kind == Prediction.kind and not lesson_at(fields, own):
        needs_file = "it answers an uploaded lesson. Upload the same file on the Lessons page."
        raise ValueError(needs_file if fields["lesson"] == UPLOADED else "it names no lesson that we have.")
    return fields
