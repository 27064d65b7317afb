"""The papers page in a browser."""

import csv
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.hands import point_on
from tests.browser.visiting import go_to


def test_a_researcher_finds_a_table_sees_its_chart_and_takes_the_csv(page, app_url):
    page.goto(f"{app_url}/lessons")
    go_to(page, "Rerun the tables", menu="Papers")
    expect(page.get_by_role("heading", name="Table 2: Nine functions")).to_be_visible()
    expect(page.locator(".mark-symbol.role-mark path").first).to_be_visible()
    with page.expect_download() as download:
        page.get_by_role("button", name="Whole table as CSV").click()
    rows = list(csv.DictReader(Path(download.value.path()).read_text("utf-8-sig").splitlines()))
    assert {row["column"] for row in rows} == {"RIO", "HRIO", "CSO", "MCSO", "ICSO"}
    assert all(int(row["our_runs"]) > 0 for row in rows)
    point = page.locator(".mark-symbol.role-mark path").nth(80)
    point.scroll_into_view_if_needed()
    page.mouse.click(*point_on(point))
    expect(page).not_to_have_url(re.compile("table=2&row=1&"))


@pytest.mark.long
def test_a_rerun_is_downloaded_with_its_seeds(page, app_url):
    page.goto(f"{app_url}/papers?paper=icso&table=2&row=1&seed=501")
    page.get_by_role("button", name="Rerun this row now").click()
    save = page.get_by_role("button", name="Your rerun as CSV")
    expect(save).to_be_visible(timeout=180_000)
    with page.expect_download() as download:
        save.click()
    rows = list(csv.DictReader(Path(download.value.path()).read_text("utf-8-sig").splitlines()))
    assert {row["column"] for row in rows} == {"RIO", "HRIO", "CSO", "MCSO", "ICSO"}
    assert {int(row["seed"]) for row in rows} == set(range(501, 501 + int(rows[0]["our_runs"])))
