"""Build the data that a player is sent. Workers make the films, so that the server stays free to answer drags."""

from collections.abc import Collection
from concurrent.futures import Future

from swarm.film.cache import squeezed_film
from swarm.film.packing import pack
from swarm.film.payload import film_entry, make_squeezed_film, payload_of
from swarm.scenario.comparison import Subject, runs_of
from swarm.scenario.run import Scenario
from swarm.ui.shell.waiting import LARGE_RUNS, notice_if_lost
from swarm.workers.pool import submit
from swarm.workers.time_limit import TooSlowError, call_with_time_limit


def payload_for(subject: Subject, known_digests: Collection[str] = (), /, **details: object) -> tuple[bytes, list[str]]:
    """Return the packed data for a player of this subject, and the digests of its films.

    Films whose digests are in `known_digests` are not sent again, because the player has them. The details are those of
    a `Show` in `assets/player/film/types.js`.
    """
    futures = {run: squeezed_film(run, _submit_urgent) for run in runs_of(subject).values()}
    with notice_if_lost():
        show = payload_of(subject, lambda run: film_entry(_wait_for_film(run, futures[run]), known_digests))
    return pack(show | details), [film["digest"] for film in show["films"]]


def _wait_for_film(run: Scenario, quick_attempt: Future[bytes]) -> bytes:
    """Wait for a run's compressed film. If the quick attempt timed out, make it again in the queue for large runs."""
    try:
        return quick_attempt.result()
    except TooSlowError:
        return LARGE_RUNS.result_of(lambda: squeezed_film(run, _submit_background))  # each needs seconds and 100 MB


def _submit_urgent(run: Scenario) -> Future[bytes]:
    """Start making a run's film on an urgent worker. The future fails with `TooSlowError` if the run takes too long."""
    return submit(call_with_time_limit, make_squeezed_film, run, urgent=True)


def _submit_background(run: Scenario) -> Future[bytes]:
    """Start making a run's film on a background worker, with no time limit."""
    return submit(make_squeezed_film, run, urgent=False)
