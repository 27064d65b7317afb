"""Read the hand-in links that a teacher pastes from a course system."""

import re
from dataclasses import dataclass, field
from functools import cache, partial

from swarm.classroom.activities import Activity, ClassHunt, Invention, Prediction, activity_at, kind_at
from swarm.classroom.hand_ins import Repeats, has_other_address, links_in
from swarm.classroom.unwrapping import unwrapped
from swarm.lessons.lesson import Lesson
from swarm.lessons.links import ANSWER, UPLOADED, lesson_at
from swarm.scenario.link_repair import INCOMPLETE, repair_query
from swarm.scenario.links import LINK_VERSION, parse_own_query, query_of
from swarm.studies.hunt import TRIES_FIELD

MAX_LINES = 2000
MAX_CHARACTERS = 1_500_000
MAX_BYTES = 1_800_000  # as JSON, so that the text fits into one message of Streamlit's socket
TOO_LONG = f"Paste at most {MAX_LINES:,} lines and {MAX_CHARACTERS:,} characters ({MAX_BYTES / 1e6} MB) at once."
_MAX_LINKS = 10_000
_NO_ANSWER = "its link opens a page, but holds no answer. Ask for the one from Hand in."
_REPEATED = "it repeats a link, which was counted once. If two students sent it, start a line with each one's name."

# Each page's activity, and the field that makes its link an answer.
_PAGES = {
    "lessons": (Prediction.kind, ANSWER),
    "hunt": (ClassHunt.kind, TRIES_FIELD),
    "invent": (Invention.kind, "move"),
}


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

    def add(self, line: int, place: int, answers: list[tuple[Activity, str]]) -> None:
        """Record a link's answers under its line. A line's further answers to one activity also get their place."""
        for activity, answer in answers:
            group = self.groups.setdefault((activity.link, activity.kind), ActivityAnswers(activity))
            group.answers[f"{line} ({place})" if str(line) in group.answers else str(line)] = answer

    def by_link(self) -> list[list[ActivityAnswers]]:
        """Group the answers by their activity's link, so that a lesson's prediction and challenge go together."""
        groups: dict[str, list[ActivityAnswers]] = {}
        for (link, _), group in self.groups.items():
            groups.setdefault(link, []).append(group)
        return list(groups.values())


@dataclass
class Paste:
    """A text that the teacher has pasted. It is read once, and again only for another uploaded lesson."""

    text: str
    wants_scroll: bool = False  # whether the page has yet to bring the results into view
    _reading: tuple[Lesson | None, Homework] | None = None

    def homework(self, own: Lesson | None) -> Homework:
        if not self._reading or self._reading[0] is not own:
            self._reading = own, read_homework(self.text, own)
        return self._reading[1]


def read_homework(pasted: str, own: Lesson | None = None) -> Homework:
    """Collect the answers from all hand-in links in the text. Other text, such as names, is ignored.

    `own` is the teacher's uploaded lesson.
    """
    lines = re.split(r"\r\n?|\n", pasted.rstrip())
    if len(lines) > MAX_LINES or len(pasted) > MAX_CHARACTERS:
        return Homework(errors=[(0, TOO_LONG)])
    found = [(line, links_in(line)) for line in map(unwrapped, lines)]
    if sum(len(links) for _, links in found) > _MAX_LINKS:
        return Homework(errors=[(0, f"Paste at most {_MAX_LINKS:,} links at once.")])
    homework, repeats, answers_in = Homework(), Repeats(), cache(partial(_answers_in, own=own))
    for number, (line, links) in enumerate(found, 1):
        if has_other_address(line, links):
            which = "one of its links" if links else "its link"
            homework.errors.append((number, f"{which} is no hand-in, or a mail filter has hidden where it leads."))
        for place, link in enumerate(links, 1):
            try:
                answers = answers_in(link.page, link.query)
            except ValueError as error:
                homework.errors.append((number, str(error)))
                continue
            # Links are compared by what they say, however they are spelled.
            content = tuple((activity.link, activity.kind, answer) for activity, answer in answers)
            match repeats.classify(number, link, content):
                case "new":
                    homework.add(number, place, answers)
                case "doubtful":
                    homework.errors.append((number, _REPEATED))
    homework.errors = list(dict.fromkeys(homework.errors))
    return homework


def _answers_in(page: str, query: str, own: Lesson | None) -> list[tuple[Activity, str]]:
    """Each activity that a hand-in link answers, with the validated answer, or a ValueError.

    A lesson's link answers its challenge, and its prediction too if it gives one.
    """
    fields = _fields_of(page, query, own)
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


def _fields_of(page: str, query: str, own: Lesson | None) -> dict[str, str]:
    """The fields of a hand-in link. Raise a ValueError if it is damaged, has no answer or names an unknown lesson."""
    if page not in _PAGES:
        raise ValueError(_NO_ANSWER)
    fields, doubts, remarks = repair_query(query)
    kind, answer_field = _PAGES[page]
    if INCOMPLETE in doubts:
        raise ValueError("its link is cut short.")
    if doubts or remarks:
        raise ValueError("its link is damaged. Open it to see how.")
    if fields.get("v", LINK_VERSION) != LINK_VERSION:
        raise ValueError(f"its link does not end in v={LINK_VERSION}. It is damaged, or from a newer Swarm Lab.")
    if kind_at(fields) != kind or answer_field not in fields:
        raise ValueError(_NO_ANSWER)
    if kind == Prediction.kind and not lesson_at(fields, own):
        needs_file = "it answers an uploaded lesson. Upload the same file on the Lessons page."
        raise ValueError(needs_file if fields["lesson"] == UPLOADED else "it names no lesson that we have.")
    return fields
