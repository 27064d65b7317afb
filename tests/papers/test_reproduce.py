import csv
import json
import tracemalloc
from dataclasses import replace
from functools import partial

import pytest
from distributed import LocalCluster

import swarm
from swarm.cli import main
from swarm.papers.journal import Journal, locked_journal, shipped_results
from swarm.papers.protocol import run_job
from swarm.papers.published import paper
from swarm.papers.reproduce import Plan, plan_for, run_plan
from swarm.workers.pool import COMMAND
from tests.workers.jobs import wait_until

CELLS = paper("cso").table("I").rows[0].cells
PLAN = Plan({cell.protocol.shortened(0.01): 3 for cell in CELLS}, {}, ())


def outcomes(journal):
    return [replace(run, seconds=0) for protocol in PLAN.runs for run in journal.of(protocol)]


@pytest.fixture(scope="module")
def uninterrupted(tmp_path_factory):
    journal = Journal(tmp_path_factory.mktemp("runs") / "runs.jsonl")
    assert len(list(run_plan(PLAN, journal))) == 12
    return outcomes(journal)


def test_it_resumes_with_nothing_lost_or_done_twice_even_after_a_cut_in_mid_line(tmp_path, uninterrupted):
    path = tmp_path / "runs.jsonl"
    running = run_plan(PLAN, Journal(path))
    for _ in range(5):
        next(running)
    running.close()
    with path.open("a") as file:
        file.write('{"protocol":"0123')
    assert len(list(run_plan(PLAN, Journal(path)))) == 7
    assert list(run_plan(PLAN, Journal(path))) == []
    assert outcomes(Journal(path)) == uninterrupted
    assert sum("seed" in json.loads(line) for line in path.read_text().splitlines()) == 12


def run_and_hold_the_rest(folder, job):
    if job.seed > 2:
        wait_until((folder / "go").exists)
    return run_job(job)


def test_when_time_is_up_the_runs_in_hand_are_saved_and_the_rest_stay_owed(tmp_path, monkeypatch):
    protocol, path = next(iter(PLAN.runs)), tmp_path / "runs.jsonl"
    list(run_plan(Plan({protocol: 1}, {}, ()), Journal(path)))
    monkeypatch.setattr("swarm.papers.reproduce.run_job", partial(run_and_hold_the_rest, tmp_path))
    plan = Plan({protocol: 2 + COMMAND.size + 5}, {}, ())
    running = run_plan(plan, Journal(path), seconds=0)
    assert next(running).seed == 2
    (tmp_path / "go").touch()
    assert len(list(running)) == COMMAND.size
    assert len(plan.missing_jobs(Journal(path))) == 5


def test_when_time_is_up_among_the_first_runs_no_second_is_begun(tmp_path):
    assert {run.seed for run in run_plan(PLAN, Journal(tmp_path / "runs.jsonl"), seconds=0)} == {1}


@pytest.mark.long
def test_a_real_cluster_gives_identical_results(tmp_path, uninterrupted):
    settings = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "worker_dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=2, threads_per_worker=1, scheduler_kwargs={"dashboard": False}, **settings) as cluster:
        journal = Journal(tmp_path / "runs.jsonl")
        list(run_plan(PLAN, journal, scheduler=cluster.scheduler_address))
        assert cluster.scheduler.n_tasks > 0
    assert outcomes(journal) == uninterrupted


def test_the_command_writes_published_beside_ours(tmp_path, capsys):
    main(["reproduce", "--paper", "cso", "--table", "II", "--runs", "1", "--output", str(tmp_path)])
    rows = written(tmp_path / "tables.csv")
    easom = next(row for row in rows if (row["landscape"], row["method"]) == ("easom", "cso"))
    alone = swarm.minimize("easom", method="cso", maxiter=1000, target=-1 + 1e-6)
    assert (float(easom["published_mean"]), float(easom["our_mean"]), easom["our_runs"]) == (9.2, alone.nit, "1")
    assert "16 of 16 runs are done" in capsys.readouterr().out


def written(path):
    return list(csv.DictReader(path.read_text("utf-8").splitlines()))


def test_the_tables_of_an_earlier_command_into_the_same_folder_are_kept(tmp_path):
    earlier, journal = CELLS[0].protocol, Journal(tmp_path / "runs.jsonl")
    for protocol in [earlier, *plan_for([paper("cso").table("II")], 1, None).runs]:
        journal.save(protocol, shipped_results().of(protocol)[0])
    main(["reproduce", "--paper", "cso", "--table", "II", "--runs", "1", "--output", str(tmp_path)])
    rows = written(tmp_path / "tables.csv")
    assert {row["table"] for row in rows} == {"I", "II"}
    assert float(rows[0]["our_mean"]) == shipped_results().of(earlier)[0].value


def test_the_spread_goes_into_the_same_journal_and_a_file_of_its_own(tmp_path, capsys):
    main(["reproduce", "--spread", "--paper", "cso", "--table", "II", "--runs", "1", "--output", str(tmp_path)])
    assert "10 of 10 runs are done" in capsys.readouterr().out
    easom = written(tmp_path / "spreads.csv")[1]
    alone = swarm.minimize("easom", method="cso", options={"dispersal": 0.01}, maxiter=1000, target=-1 + 1e-6)
    assert (easom["option"], easom["value"], float(easom["our_mean"])) == ("dispersal", "0.01", alone.nit)
    assert Journal(tmp_path / "runs.jsonl").has_any(paper("cso").table("II"))
    assert not (tmp_path / "tables.csv").exists()


def test_a_paper_without_a_spread_is_refused_with_those_that_have_one(tmp_path, capsys):
    with pytest.raises(SystemExit):
        main(["reproduce", "--spread", "--paper", "igso", "--output", str(tmp_path)])
    assert "cso, icso and sccso" in capsys.readouterr().err


def test_rows_that_need_what_is_missing_are_left_out_with_the_reason():
    solar = [table for table in paper("agsccs").tables if table.rows[0].cells[0].protocol.data_file]
    plan = plan_for(solar, None, None)
    assert not plan.runs
    assert "--data" in plan.skip_reasons[0]


@pytest.mark.parametrize("text", ["my notes\n", "my notes"])
def test_a_file_that_is_no_journal_is_refused_and_left_alone(tmp_path, text):
    (tmp_path / "runs.jsonl").write_text(text)
    with pytest.raises(ValueError, match="Line 1 of"):
        Journal(tmp_path / "runs.jsonl")


def test_a_second_command_into_one_folder_is_refused_until_the_first_ends(tmp_path, capsys):
    with locked_journal(tmp_path), pytest.raises(SystemExit):
        main(["reproduce", "--paper", "cso", "--runs", "1", "--minutes", "0.001", "--output", str(tmp_path)])
    assert "Another swarm-lab reproduce is writing" in capsys.readouterr().err
    assert not [*tmp_path.glob("*.csv"), *tmp_path.glob("*.jsonl")]
    with locked_journal(tmp_path):
        pass


def test_a_damaged_journal_keeps_its_readable_runs_and_the_rest_are_made_again(tmp_path, uninterrupted):
    path = tmp_path / "runs.jsonl"
    journal, protocols = Journal(path), {protocol.key: protocol for protocol in PLAN.runs}
    for run in uninterrupted:
        journal.save(protocols[run.protocol], run)
    *lines, cut, after_cut, after_zeros = path.read_bytes().splitlines(keepends=True)
    wrong_type = json.dumps(json.loads(cut) | {"value": "low"}).encode()
    path.write_bytes(b"".join([*lines, cut[:30], after_cut, b"\0\0\xff", after_zeros, lines[0], wrong_type, b"\n7\n"]))
    journal = Journal(path)
    assert journal.damaged_lines == 4
    assert len(list(run_plan(PLAN, journal))) == 1
    assert outcomes(Journal(path)) == uninterrupted


@pytest.mark.parametrize("method", swarm.methods())
def test_no_method_holds_a_population_by_population_by_dimension_array(method):
    population, dim = 200, 60
    tracemalloc.start()
    swarm.minimize(swarm.landscape("sphere", dim), method=method, population=population, maxiter=1)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 8 * population**2 * dim / 2
