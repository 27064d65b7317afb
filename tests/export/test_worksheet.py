import numpy as np
import pytest

from swarm.cli import main
from swarm.export.worksheet.page import WITH_WORKSHEET, worksheet_html
from swarm.scenario.links import parse_own_query
from swarm.scenario.run import scenario_from
from tests.export.student import check_solution

RUNS = [
    *(f"method={id}" for id in WITH_WORKSHEET),
    "method=cso&visual=5&disperse=false",
    "method=icso&hunger_move=food",
    "method=gso&sensor_range=8&changes=5:gamma=0.2;5:shift=1,0",
    "method=pgso&move=hybrid&sensor_range=8",
    "method=cs&discovery=matlab&flight=gaussian",
    "method=pso&w=1.2&changes=5:c1=0.3;5:shift=0,1",
]


def run_of(link, **more):
    return scenario_from({"landscape": "himmelblau", "population": 6} | parse_own_query(link) | more)


def test_the_three_families_and_pso_have_worksheets():
    assert " ".join(WITH_WORKSHEET) == "cso mcso icso sccso gso agso pgso cs agsccs acs imcs gbcs acsa pso"


@pytest.mark.parametrize("link", RUNS)
def test_the_solution_follows_from_the_printed_task(link):
    student = check_solution(worksheet_html(run_of(link), 0 if "imcs" in link else 4))
    shift = (1, 0) if "shift=1" in link else (0, 1) if "shift" in link else (0, 0)
    for point, value in student.tried:
        x, y = point - shift
        assert value == pytest.approx((x * x + y - 11) ** 2 + (x + y * y - 7) ** 2, rel=1e-3, abs=0.006)


@pytest.mark.long
@pytest.mark.parametrize("link", RUNS)
def test_it_also_follows_in_other_places_and_at_other_times(link):
    places = [
        {"landscape": "formula", "formula": "3 - x^2 + sin(3y)", "goal": "highest", "box": "-2,3,0,4"},
        {"landscape": "easom"},
        {"landscape": "rastrigin", "population": 3},
    ]
    for seed, (place, after) in enumerate((place, after) for place in places for after in (0, 4, 19, 60)):
        check_solution(worksheet_html(run_of(link, seed=seed, **place), after))


def test_the_task_starts_where_the_run_stands_and_has_its_luck():
    run = run_of("method=pso")
    frames = run.run(record=True).trace
    page = worksheet_html(run, 3)
    student = check_solution(page)
    np.testing.assert_allclose(student["x"], frames[6].x, atol=0.005)
    np.testing.assert_allclose(student["r₁"], frames[7].phase.r1, atol=0.01)
    assert all(np.array_equal(student[name], student[name].round(2)) for name in ("x", "v", "p", "r₁", "r₂"))
    assert "Worksheet: Particle swarm (PSO), iteration 4" in page


def test_a_hidden_terrain_stays_hidden():
    full, known = (worksheet_html(run_of("method=cs"), 0, terrain) for terrain in ("full", "known"))
    assert (full.count(" opacity="), known.count(" opacity=")) == (6, 0)


def test_the_command_writes_the_iteration_after_the_links(tmp_path):
    file = tmp_path / "sheet.html"
    main(["export", "--worksheet", "--link", "/glowworm?population=5&at=7", "--output", str(file)])
    assert "iteration 8</h1>" in file.read_text("utf-8")


@pytest.mark.parametrize(
    ("link", "name", "message"),
    [
        ("method=cs", "a.html", "this swarm has 40. Add --population 6"),
        ("method=de&population=6", "a.html", "has no worksheet. These methods have one: CSO, "),
        ("panels=2&population=6", "a.html", "not for a comparison"),
        ("population=6&at=61", "a.html", "past the run's last iteration, which is 60"),
        ("population=6&at=-1", "a.html", "at must be"),
        ("population=6&at=1.5", "a.html", "at must be"),
        ("population=6&formula=sqrt(x)", "a.html", "has no value"),
        ("population=6", "a.pdf", "ends in .html"),
    ],
)
def test_the_command_says_why_there_is_no_worksheet(link, name, message, tmp_path, capsys):
    with pytest.raises(SystemExit):
        main(["export", "--worksheet", "--link", link, "--output", str(tmp_path / name)])
    assert message in capsys.readouterr().err
    assert not (tmp_path / name).exists()
