from concurrent.futures import Future
from dataclasses import replace

from swarm.film import cache
from swarm.scenario.run import scenario_from


def test_the_films_kept_hold_at_most_a_million_positions_and_the_least_used_goes_first():
    runs = [scenario_from({"method": "cs", "population": 200, "iterations": 200, "seed": seed}) for seed in range(20)]
    positions = []
    for run in runs:
        positions.append(cache.film_of(run)["frames"]["x"][..., 0].size)
        cache.film_of(runs[0])
    kept = [run in cache._films for run in runs]
    assert sum(positions) > 1_000_000
    assert 800_000 < sum(size for size, is_kept in zip(positions, kept, strict=True) if is_kept) <= 1_000_000
    assert (kept[0], kept[1], kept[-1]) == (True, False, True)


def test_a_squeezed_film_is_made_once_however_many_wait_for_it_and_all_kept_fit_in_64_mb(monkeypatch):
    monkeypatch.setattr(cache, "_squeezed", type(cache._squeezed)(cache._squeezed.maxsize, len))
    started = []

    def start(run):
        started.append(Future())
        return started[-1]

    runs = [replace(scenario_from({}), seed=10**12 + seed) for seed in range(70)]
    for run in runs:
        first, second = cache.squeezed_film(run, start), cache.squeezed_film(run, start)
        started[-1].set_result(bytes(2**20))
        assert first.result() is second.result() is cache.squeezed_film(run, start).result()
    assert len(started) == 70
    assert sum(run in cache._squeezed for run in runs) == 64
