"""The models are the published ones, and the fit finds their best parameters."""

import json

import numpy as np
import pytest

from swarm import minimize
from swarm.algorithms import METHODS
from swarm.cli import main
from swarm.core.fields import read_strictly
from swarm.film.packing import pack
from swarm.solar.benchmarks import BENCHMARKS
from swarm.solar.diodes import currents, residuals, rmse
from swarm.solar.examples import EXAMPLES
from swarm.solar.film import film_of_fit
from swarm.solar.fit import read_fit_config
from swarm.solar.reading.curve_file import read_curve
from tests.extent import every
from tests.solar.curves import CELL, POINTS, measured, saved, table

BEST = {
    "pv_sdm": [0.76077553, 0.036377092, 53.718528, 3.2302083e-7, 1.4811836],
    "pv_ddm": [0.76078108, 0.036740432, 55.485452, 7.4935216e-7, 2.0, 2.2597376e-7, 1.4510166],
    "pv_pwp201": [1.0305143, 1.201271, 981.98283, 3.4822633e-6, 48.642835],
    "pv_stm6": [1.6639048, 0.0042737708, 15.928295, 1.7386572e-6, 1.5203029],
    "pv_stp6": [7.4725299, 0.0045946345, 22.21991, 2.3349953e-6, 1.2601035],
}
BEST_RMSE = dict(
    zip(BEST, (9.860218779e-4, 9.824848518e-4, 2.425074868e-3, 1.729813710e-3, 1.660060313e-2), strict=True)
)
# Xu and Yu 2022
CS_MEANS = {"pv_sdm": 1.08e-3, "pv_ddm": 1.49e-3, "pv_pwp201": 2.44e-3, "pv_stm6": 4.66e-3, "pv_stp6": 3.68e-2}


def fitting(**given):
    return read_strictly(read_fit_config, given)


def landscape_of(id):
    return BENCHMARKS[id].landscape(measured(BENCHMARKS[id].file))


@pytest.fixture
def fit_pv(tmp_path, capsys):
    def run(*flags, text=None):
        (tmp_path / "cell.csv").write_text(text or saved())
        main(["fit-pv", str(tmp_path / "cell.csv"), "--temperature", "33", *flags])
        return capsys.readouterr().out

    return run


@pytest.mark.parametrize("id", BEST)
def test_the_best_known_parameters_give_the_best_known_error(id):
    assert landscape_of(id)(BEST[id]) == pytest.approx(BEST_RMSE[id], abs=1e-10)
    assert landscape_of(id)(np.zeros(len(BEST[id]))) == np.inf


@pytest.mark.parametrize("id", every(5, CS_MEANS))
def test_cuckoo_search_lands_within_a_tenth_of_its_published_mean(id):
    paper = {"method": "cs", "options": {"discovery": "matlab", "alpha": 0.01}, "population": 30, "maxiter": 833}
    found = [minimize(landscape_of(id), seed=seed, **paper).fun for seed in range(1, 11)]
    assert np.mean(found) == pytest.approx(CS_MEANS[id], rel=0.1)


@pytest.mark.parametrize(
    ("id", "cells"), every(3, [("pv_sdm", 1), ("pv_pwp201", 36), ("pv_stm6", 36), ("pv_stp6", 36)])
)
def test_the_defaults_come_within_2_percent_in_9_of_10_seeds(id, cells):
    known = BENCHMARKS[id]
    curve = read_curve(measured(known.file))
    fits = [fitting(temperature=known.device.temperature, cells=cells, seed=seed).run(curve) for seed in range(1, 11)]
    assert sum(fit.result.fun <= 1.02 * BEST_RMSE[id] for fit in fits) >= 9


def test_a_drawn_curve_solves_the_equation():
    rows, device = np.array([BEST["pv_ddm"]]), EXAMPLES["cell"].device
    (drawn,) = currents(rows, device, CELL.voltage, (-2, 2))
    assert np.abs(residuals(rows, device, CELL.voltage, drawn)).max() < 1e-6


def test_a_module_gives_back_the_parameters_it_was_made_from():
    module = EXAMPLES["module"]
    fit = fitting(temperature=45, cells=36).run(module.curve)
    assert list(fit.parameters.values()) == pytest.approx(module.parameters, rel=0.25)
    assert fit.cautions() == []
    lumped = fitting(temperature=45).run(module.curve)
    assert lumped.parameters == pytest.approx(fit.whole_module, rel=0.01)
    assert "Check the number of cells" in lumped.cautions()[0]


@pytest.mark.parametrize("method", METHODS)
def test_every_method_makes_a_film_that_ends_on_its_result(method):
    settings = fitting(method=method, model="double", iterations=3)
    fit = settings.run(CELL, record=True)
    film = film_of_fit(settings, fit)
    assert pack(film)
    assert film["iterations"] == [0, 1, 2, 3]
    assert film["rmse"][-1] == fit.result.fun
    assert np.sqrt(np.mean(film["residuals"] ** 2, axis=1)) == pytest.approx(film["rmse"], rel=1e-5)


def test_the_command_reports_parameters_that_give_its_error(fit_pv):
    report = json.loads(fit_pv("--cells", "1", "--model", "double", "--iterations", "50", "--json"))
    assert list(report["parameters"]) == ["iph", "rs", "rsh", "i0", "n", "i02", "n2"]
    again = rmse(np.array([list(report["parameters"].values())]), EXAMPLES["cell"].device, CELL.voltage, CELL.current)[
        0
    ]
    assert report["rmse"] == pytest.approx(again)


def test_the_command_offers_the_other_sweep(fit_pv):
    assert "(--sweep 2)" in fit_pv("--iterations", "2", text=saved() + saved())
    assert "only sweep 2 (rows 31 to 58" in fit_pv("--iterations", "2", "--sweep", "2", text=saved() + saved())


def test_a_given_bound_holds_and_is_pointed_out(fit_pv):
    printed = fit_pv("--bound", "n=1,1.4", "--bound", "rsh=0,100", "--bound", "i0=0,1e-6")
    assert "28 points in rows 2 to 29" in printed
    assert "n ended at a bound (1.4)" in printed


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--cells", "0"], "cells must be a whole number from 1"),
        (["--temperature", "306"], "temperature must be a number from -200 to 200"),
        (["--bound", "rs=1,0"], "bounds.rs must be a low end"),
        (["--bound", "n2=1,2"], "no setting 'bounds.n2'"),
        (["--bound", "n=0,1e-9"], "overflows everywhere"),
        (["--columns", "1,1"], "two different columns"),
        (["--columns", "1,3"], "Row 2: the current (column 3) is missing"),
    ],
)
def test_the_command_names_what_is_wrong(fit_pv, capsys, flags, message):
    with pytest.raises(SystemExit, match="2"):
        fit_pv("--iterations", "2", *flags)
    assert message in capsys.readouterr().err


def test_another_curve_is_not_taken_for_a_benchmarks():
    with pytest.raises(ValueError, match="has 26 points, and this one 28"):
        BENCHMARKS["pv_sdm"].landscape(saved().encode())
    with pytest.raises(ValueError, match=r"not rtc_france\.csv: it has 26 points too"):
        BENCHMARKS["pv_sdm"].landscape(table(POINTS[2:]).encode())


def test_a_benchmarks_curve_is_known_in_another_layout():
    curve = read_curve(measured("rtc_france.csv"))
    backwards = table(zip(1000 * curve.current[::-1], curve.voltage[::-1], strict=True), "I (mA),V")
    error = BENCHMARKS["pv_sdm"].landscape(backwards.encode())(BEST["pv_sdm"])
    assert error == pytest.approx(BEST_RMSE["pv_sdm"])
