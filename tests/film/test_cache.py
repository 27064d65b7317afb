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
