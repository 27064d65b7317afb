"""The papers page, on the results that are shipped."""

import pytest

from swarm.landscapes import cec
from swarm.papers.journal import shipped_results
from swarm.papers.published import PAPERS, paper
from swarm.papers.scorecard import scorecard
from swarm.studies.formatting import format_number
from tests.extent import every
from tests.ui.app import edit, link, notices, open_page, press

TABLES = [(id, table.number) for id in PAPERS for table in paper(id).tables]


def frame_with(app, column):
    return next(shown.value for shown in app.dataframe if column in shown.value)


@pytest.mark.parametrize(("id", "number"), every(5, TABLES))
def test_every_table_opens_with_a_verdict_for_every_figure(id, number):
    figures = frame_with(open_page("papers", paper=id, table=number), "Verdict")
    assert len(figures) == sum(len(row.cells) for row in paper(id).table(number).rows)
    assert "not run" not in set(figures["Verdict"])


def test_the_anova_of_the_sccso_papers_table_17():
    beside = next(entry["beside"] for entry in paper("sccso").statistics if entry["test"] == "anova")
    lines = frame_with(open_page("papers", paper="sccso", table=beside), "Our F").set_index("Of")["Our F"]
    assert (lines["Levy"], lines["Rosenbrock"]) == pytest.approx((4.164, 4.091), abs=5e-4)


def test_another_paper_opens_on_its_own_first_table():
    app = open_page("papers", paper="icso", table="3", row="7")
    edit(app, paper="cso")
    assert not notices(app)
    assert link(app).items() >= {"paper": "cso", "table": "I", "row": "1"}.items()


@pytest.mark.long
def test_a_row_rerun_with_the_shipped_seeds_gives_the_shipped_values(monkeypatch):
    monkeypatch.setattr("swarm.ui.papers.rerun.quick_rerun_size", lambda *_: (1, 1))
    app = open_page("papers", paper="icso", table="2", row="1", seed="1")
    press(app, "Rerun this row now")
    expected = [shipped_results().of(cell.protocol)[0].value for cell in paper("icso").table("2").rows[0].cells]
    assert frame_with(app, "Verdict")["Our mean"].tolist() == list(map(format_number, expected))
    labels = [each.proto.label for each in app.get("download_button")]
    assert labels == ["Your rerun as CSV", "Whole table as CSV, from our stored runs"]


def test_without_the_extra_the_page_shows_its_results_and_says_how_to_install_it(monkeypatch):
    monkeypatch.setattr(cec, "find_spec", lambda _: None)
    app = open_page("papers", paper="agsccs", table="1")
    assert "pip install" in app.info[0].value
    assert len(frame_with(app, "Verdict")) == 180


def test_a_huge_figure_keeps_its_exponent():
    figures = frame_with(open_page("papers", paper="icso", table="4"), "Verdict")
    assert "6.366e18" in set(figures["Paper's mean"])


def test_the_overview_shows_the_claim_our_finding_and_both_controls():
    text = " ".join(each.value for each in open_page("papers", paper="cso").markdown)
    card = scorecard(paper("cso"), shipped_results())
    assert paper("cso").claim in text
    assert paper("cso").finding in text
    assert f"only evaluates the origin: **{card.origin.wrong}** of {card.origin.figures} figures" in text
    assert f"neighbouring column: **{card.neighbour.wrong}** of {card.neighbour.figures} figures" in text


def test_the_chosen_row_is_shown_over_our_own_choices_and_the_readings_are_flagged():
    app = open_page("papers", paper="icso", table="3", row="2")
    ranges, rules = (shown.value for shown in app.table if "Runs" in shown.value)
    assert ranges["Dispersal range"].tolist() == ["0.001", "0.01", "0.1", "1 (default)", "10"]
    assert rules["Keep a dispersal step"].tolist() == ["always (default)", "better"]
    usual = app.table[0].value.set_index("Mean of")["Ours"]
    assert (ranges["Our mean"][3], rules["Our mean"][0]) == (usual["CSO"], usual["ICSO"])
    text = " ".join(each.value for each in app.markdown)
    assert "We draw it for each cockroach" in text
    assert "CSO and MCSO keep a dispersal step only if it is better" in text
