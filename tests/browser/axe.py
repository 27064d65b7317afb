"""Accessibility checks with axe-core."""

from importlib.resources import files

from playwright.sync_api import Locator

_RUN = """async (elements) => {
  const { violations } = await axe.run({ include: elements }, { resultTypes: ["violations"] });
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 160)}\\n${node.failureSummary}`));
}"""


def serious_violations(parts: Locator) -> list[str]:
    """Describe each serious or critical violation within the elements that `parts` matches."""
    parts.first.wait_for(state="attached")
    if not parts.page.evaluate("'axe' in window"):
        parts.page.evaluate(files("axe_playwright_python").joinpath("axe.min.js").read_text("utf-8"))
    return list(parts.evaluate_all(_RUN))
