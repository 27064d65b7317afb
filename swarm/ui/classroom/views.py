"""A class's answers, or its homework, for the projector. Of what students sent, it shows only what was read from it."""

import re
from collections.abc import Mapping, Sequence
from html import escape
from string import ascii_uppercase

import streamlit as st

from swarm.classroom.activities import Activity, ClassChallenge, ClassHunt, Invention, Prediction
from swarm.classroom.results import (
    WHO,
    Answers,
    ChallengeResults,
    HuntResults,
    RuleResults,
    joined,
    vote_table,
    votes_of,
)
from swarm.core.tables import Row, csv_text
from swarm.explain.vocabulary import some
from swarm.lessons.lesson import Lesson
from swarm.studies.outcomes import Outcome
from swarm.studies.study import Study
from swarm.ui.classroom.standings import hunt_standings, rule_standings
from swarm.ui.lessons.challenge import goal_in_words, marked
from swarm.ui.lessons.text import inline
from swarm.ui.shell.notices import notice
from swarm.ui.studies.running import over_limit, run_study

Answered = Sequence[tuple[Activity, Answers]]  # round by round

_MOST_SIDE_BY_SIDE = 3


def _choices(lesson: Lesson, explained: bool = False) -> list[str]:
    right = ' <span class="class-right">✓ Right</span>' * explained
    return [
        f'<p class="class-choice"><b>{letter}</b><span>{inline(choice.text)}{right * choice.correct}</span></p>'
        for letter, choice in zip(ascii_uppercase, lesson.choices, strict=False)
    ]


def choices_list(lesson: Lesson) -> str:
    return "".join(_choices(lesson))


def _predictions(answered: Answered) -> list[tuple[Prediction, Answers]]:
    return [(activity, answers) for activity, answers in answered if isinstance(activity, Prediction)]


def tallies(answered: Answered, *, explained: bool) -> str:
    """A column of bars for each of the last rounds of a prediction."""
    rounds = _predictions(answered)
    if not rounds:
        return ""
    lesson, columns = rounds[0][0].lesson, []
    counts = [votes_of(*each) for each in rounds]
    longest = max(1, *map(max, counts))
    for number, votes in list(enumerate(counts, 1))[-_MOST_SIDE_BY_SIDE:]:
        bars = "".join(
            f'<p class="class-bar" role="img" aria-label="{letter}: {count}" '
            f'style="--share: {count / longest:.3f}"><b>{count}</b></p>'
            for letter, count in zip(ascii_uppercase, votes, strict=False)
        )
        heading = f"Round {number}" if len(rounds) > 1 else some(sum(votes), "vote", "votes")
        columns.append(
            f'<div data-testid="class-tally" data-votes="{",".join(map(str, votes))}"><p>{heading}</p>{bars}</div>'
        )
    return (
        f'<div class="class-words"><p class="class-question">{inline(lesson.question)}</p>'
        f'<div class="class-tallies" style="--rows: {len(lesson.choices) + 1}">'
        f"<div><p></p>{''.join(_choices(lesson, explained))}</div>{''.join(columns)}</div></div>"
    )


def view_of(activity: Activity, answers: Answers, key: str, details: Mapping[str, object]) -> list[Row]:
    """Draws any activity but a prediction, and gives its table."""
    if not answers:
        st.html('<div class="class-words"><p class="class-question">Nobody has answered.</p></div>')
        return []
    study: Study
    if isinstance(activity, ClassChallenge):
        study = challenge = ChallengeResults(activity, answers)
        if outcomes := _run(study):
            _entries(challenge, outcomes)
    elif isinstance(activity, ClassHunt):
        study = hunt = HuntResults(activity, answers)
        if outcomes := _run(study):
            hunt_standings(hunt, outcomes, key, details)
    elif isinstance(activity, Invention):
        study = race = RuleResults(activity, answers)
        if outcomes := _run(study):
            rule_standings(race, outcomes, key, details)
    return study.table(outcomes) if outcomes else [{WHO: who, "answer": text} for who, text in answers.items()]


def _run(study: Study) -> list[Outcome]:
    if problem := over_limit(study):
        notice(f"These answers cannot be judged. {problem} Use fewer agents or iterations. The CSV has them as sent.")
    with st.container():
        return [] if problem else run_study(study)


def _entries(results: ChallengeResults, outcomes: Sequence[Outcome]) -> None:
    entries = results.entries(outcomes)
    met = sum(len(entry.students) for entry in entries if entry.met)
    goals = (goal_in_words(reading, entries[0].attempt) for reading in entries[0].readings)
    heads = ["Students", "Their values", *(f"{label}<small>{needed}</small>" for label, needed in goals)]
    rows = "".join(
        f'<tr class="{"met" * entry.met}"><td>{len(entry.students)}</td>'
        f"<td>{escape(', '.join(f'{_label(name)} = {text}' for name, text in entry.values.items()))}</td>"
        f"{''.join(f'<td>{marked(reading)}</td>' for reading in entry.readings)}</tr>"
        for entry in entries
    )
    st.html(
        f'<div class="class-words" data-testid="class-met" data-met="{met}">'
        f'<p class="class-question">{met} of {len(results.answers)} met the challenge</p>'
        f'<table class="class-entries"><tr>{"".join(f"<th>{head}</th>" for head in heads)}</tr>{rows}</table></div>'
    )


def _label(field: str) -> str:
    panel, _, name = field.rpartition(".")
    return f"{panel.upper()} · {name}" if panel else name


def download(answered: Answered, table: Sequence[Row], key: str, who: str = WHO) -> None:
    """The predictions among `answered`, and then the table's columns."""
    rounds = _predictions(answered)
    votes = (vote_table(*each, f"_{number}" * (len(rounds) > 1)) for number, each in enumerate(rounds, 1))
    rows = [{who if name == WHO else name: cell for name, cell in row.items()} for row in joined([*votes, table])]
    st.download_button(
        "Download CSV",
        csv_text(rows),
        file_name=re.sub(r"\W+", "-", f"{key.partition('-')[0]} {answered[0][0].title}".lower()).strip("-") + ".csv",
        mime="text/csv",
        icon=":material/download:",
        on_click="ignore",
        disabled=not rows,
        key=f"download-{key}",
    )
