"""Show a class's answers or homework on the projector. Only parsed values are shown, never a student's raw text."""

import re
from collections.abc import Mapping, Sequence
from html import escape
from string import ascii_uppercase

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from swarm.classroom.activities import Activity, ClassChallenge, ClassHunt, Invention, Prediction
from swarm.classroom.results import (
    STUDENT_COLUMN,
    Answers,
    ChallengeResults,
    HuntResults,
    RuleResults,
    join_by_student,
    vote_table,
    votes_of,
)
from swarm.core.tables import Row, csv_for_download
from swarm.explain.vocabulary import counted
from swarm.lessons.lesson import Lesson
from swarm.studies.cache import Tally
from swarm.studies.outcomes import Outcome
from swarm.studies.study import Study
from swarm.ui.classroom.standings import show_hunt_standings, show_rule_standings
from swarm.ui.running import run_study
from swarm.ui.session import visit
from swarm.views.blocks import notice
from swarm.views.lessons.challenge import goal_in_words, result_html
from swarm.views.lessons.text import inline

AnswersByRound = Sequence[tuple[Activity, Answers]]

_MAX_ROUNDS_SHOWN = 3
_ADVICE = "Use fewer agents or iterations, or paste fewer links at once. The CSV has them as sent."


def _choice_paragraphs(lesson: Lesson, explained: bool = False) -> list[str]:
    """An HTML paragraph for each lettered choice. With `explained`, the right ones are marked."""
    right = ' <span class="class-right">✓ Right</span>' if explained else ""
    return [
        f'<p class="class-choice"><b>{letter}</b>'
        f"<span>{inline(choice.text)}{right if choice.correct else ''}</span></p>"
        for letter, choice in zip(ascii_uppercase, lesson.choices, strict=False)
    ]


def choices_html(lesson: Lesson) -> str:
    return "".join(_choice_paragraphs(lesson))


def _predictions(answered: AnswersByRound) -> list[tuple[Prediction, Answers]]:
    return [(activity, answers) for activity, answers in answered if isinstance(activity, Prediction)]


def tallies_html(answered: AnswersByRound, *, explained: bool) -> str:
    """The question and its choices, with a column of vote bars for each of the last three prediction rounds.

    With `explained`, the right choices are marked. The result is empty if no round is a prediction.
    """
    rounds = _predictions(answered)
    if not rounds:
        return ""
    lesson, columns = rounds[0][0].lesson, []
    counts = [votes_of(*each) for each in rounds]
    longest = max(1, *map(max, counts))
    for number, votes in list(enumerate(counts, 1))[-_MAX_ROUNDS_SHOWN:]:
        bars = "".join(
            f'<p class="class-bar" role="img" aria-label="{letter}: {count}" '
            f'style="--share: {count / longest:.3f}"><b>{count}</b></p>'
            for letter, count in zip(ascii_uppercase, votes, strict=False)
        )
        heading = f"Round {number}" if len(rounds) > 1 else counted(sum(votes), "vote", "votes")
        columns.append(
            f'<div data-testid="class-tally" data-votes="{",".join(map(str, votes))}"><p>{heading}</p>{bars}</div>'
        )
    return (
        f'<div class="class-words"><p class="class-question">{inline(lesson.question)}</p>'
        f'<div class="class-tallies" style="--rows: {len(lesson.choices) + 1}">'
        f"<div><p></p>{''.join(_choice_paragraphs(lesson, explained))}</div>{''.join(columns)}</div></div>"
    )


def show_activity_results(
    answered: AnswersByRound,
    key: str,
    details: Mapping[str, object],
    more_rows: Sequence[Row] = (),
    student_heading: str = STUDENT_COLUMN,
) -> None:
    """Run and draw the last challenge, hunt or race of rules that was answered, under its outcome and a CSV download.

    If the runs would take too long, the file holds the answers as they were sent. `more_rows` go into it too.
    """
    activity, answers = next(each for each in reversed(answered) if not isinstance(each[0], Prediction))
    status = st.empty()
    study = _study_of(activity, answers)
    outcomes = _run_within_limit(study, len(answers), status) if answers else []
    with st.container(key=f"results-{key}", gap="xsmall"):
        head = st.container(horizontal=True, vertical_alignment="center")
        if not outcomes:
            outcome = counted(len(answers), "answer", "answers") if answers else "Nobody has answered."
        elif isinstance(study, ChallengeResults):
            outcome = _show_challenge_table(study, outcomes)
        elif isinstance(study, HuntResults):
            outcome = show_hunt_standings(study, outcomes, key, details)
        else:
            outcome = show_rule_standings(study, outcomes, key, details)
    as_sent = [{STUDENT_COLUMN: who, "answer": text} for who, text in answers.items()]
    with head:
        st.html(f'<div class="class-words"><p class="class-question class-outcome">{outcome}</p></div>')
        csv_download_button(
            answered, [*(study.table(outcomes) if outcomes else as_sent), *more_rows], key, student_heading
        )


def _study_of(activity: Activity, answers: Answers) -> ChallengeResults | HuntResults | RuleResults:
    match activity:
        case ClassChallenge():
            return ChallengeResults(activity, answers)
        case ClassHunt():
            return HuntResults(activity, answers)
        case Invention():
            return RuleResults(activity, answers)
    raise TypeError(f"A {activity.kind} has no runs.")


def _run_within_limit(study: Study, answer_count: int, status: DeltaGenerator) -> list[Outcome]:
    """Run the study with signs of progress in `status`, and return its outcomes: none, if it is too large."""
    tally = Tally(study.scenarios())
    if tally.done == tally.total:
        return tally.outcomes
    with status.container():
        judging = f"Judging {counted(answer_count, 'answer', 'answers')}…"
        st.html(f'<div class="class-words class-judging" role="status"><p class="class-question">{judging}</p></div>')
        problem = tally.time_limit_message(visit().workers)
        outcomes = [] if problem else run_study(tally)
    if problem:
        status.html(notice(f"These answers cannot be judged. {problem} {_ADVICE}").markup)
    else:
        status.empty()
    return outcomes


def _show_challenge_table(results: ChallengeResults, outcomes: Sequence[Outcome]) -> str:
    """Show a row for each distinct set of values, and return how many students met the challenge, in words."""
    entries = results.entries(outcomes)
    met = sum(len(entry.students) for entry in entries if entry.met)
    goals = (goal_in_words(reading, entries[0].attempt) for reading in entries[0].readings)
    heads = ["Students", "Their values", *(f"{label}<small>{needed}</small>" for label, needed in goals)]
    rows = "".join(
        f'<tr class="{"met" if entry.met else ""}"><td>{len(entry.students)}</td>'
        f"<td>{escape(', '.join(f'{_field_label(name)} = {text}' for name, text in entry.values.items()))}</td>"
        f"{''.join(f'<td>{result_html(reading)}</td>' for reading in entry.readings)}</tr>"
        for entry in entries
    )
    st.html(
        '<div class="class-words class-scroll" role="region" aria-label="The answers" tabindex="0">'
        f'<table class="class-entries"><tr>{"".join(f"<th>{head}</th>" for head in heads)}</tr>{rows}</table></div>'
    )
    return f"{met} of {len(results.answers)} met the challenge"


def _field_label(field: str) -> str:
    """A field's name for display: "a.step" becomes "A · step"."""
    panel, _, name = field.rpartition(".")
    return f"{panel.upper()} · {name}" if panel else name


def csv_download_button(
    answered: AnswersByRound, table: Sequence[Row], key: str, student_heading: str = STUDENT_COLUMN
) -> None:
    """Draw a button for a CSV file with a row for each student: their votes, and then the columns of `table`."""
    rounds = _predictions(answered)
    votes = (vote_table(*each, f"_{number}" if len(rounds) > 1 else "") for number, each in enumerate(rounds, 1))
    rows = [
        {student_heading if name == STUDENT_COLUMN else name: cell for name, cell in row.items()}
        for row in join_by_student([*votes, table])
    ]
    st.download_button(
        "Download CSV",
        csv_for_download(rows),
        file_name=re.sub(r"\W+", "-", f"{key.partition('-')[0]} {answered[0][0].title}".lower()).strip("-") + ".csv",
        mime="text/csv",
        icon=":material/download:",
        on_click="ignore",
        disabled=not rows,
        key=f"download-{key}",
    )
