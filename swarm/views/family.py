"""The page on which one family of methods is watched."""

from swarm.algorithms.rule import Rule
from swarm.classroom.activities import shared_rule_fields
from swarm.core.changes import SHIFT, Changes
from swarm.explain.goal import reword_for_goal
from swarm.paths import ASSETS
from swarm.scenario.run import CHANGES, ITERATIONS, POPULATION, Scenario
from swarm.scenario.settings import Settings
from swarm.views.blocks import Blocks, Columns, Markdown, heading
from swarm.views.controls import groups
from swarm.views.controls.items import Item, page_button
from swarm.views.controls.sharing import ask_the_class
from swarm.views.forms import methods_of
from swarm.views.player.players import main_player
from swarm.views.studies.origin import origin_check
from swarm.views.visit import Visit

_RIVALS = {"panels": "4", "b.method": "cso", "c.method": "gso", "d.method": "cs"}


def family_page(visit: Visit) -> Blocks:
    """A family's page: the toolbar, the player, the explanatory notes and the origin check."""
    settings: Settings[Scenario] = visit.settings
    family, scenario = visit.page, settings.value
    toolbar = groups.toolbar(
        visit,
        groups.scene_buttons(settings),
        groups.method_list(settings, methods_of(family), "Variant", short=True),
        groups.landscape_list(settings, scenario.place),
        groups.settings_menu(settings, [(POPULATION, 10), (ITERATIONS, 10)]),
        _race_button(settings),
        ask_the_class(visit.host, shared_rule_fields(settings.link), of_settings=True)
        if isinstance(scenario.method, Rule)
        else None,
        place=scenario.place,
    )
    return [*toolbar, *main_player(visit, scenario), _notes(family, scenario), *origin_check(visit, [scenario])]


def _race_button(settings: Settings[Scenario]) -> Item | None:
    """Return a button that opens Compare with the typed rule in the first panel, against three other methods.

    There is no button if the method is not a typed rule, or if the link hides controls.
    """
    if not isinstance(settings.value.method, Rule) or settings.presentation.hidden:
        return None
    own = {"method", CHANGES, *settings.value.method.parameters()}
    fields = {f"a.{name}" if name in own else name: text for name, text in settings.link_without_view.items()}
    if shifts := (changes := settings.value.changes).shifts:  # the optimum moves for the rivals too
        fields[CHANGES] = str(Changes(tuple((when, SHIFT, shift) for when, shift in shifts.items())))
        fields[f"a.{CHANGES}"] = str(changes.of_options)
        fields["clock"] = "iterations"  # so that all meet the move at the same time
    unit = fields.get("clock", "evaluations")
    help = f"Against cockroaches, glowworms and cuckoos, with the same number of {unit}."
    return page_button("Race it", "compare", fields | _RIVALS, icon="flag", help=help, of_settings=True)


def _notes(family: str, scenario: Scenario) -> Columns:
    """The text under the player: the family's idea and equations, and a description of the landscape."""
    landscape = scenario.place.build()
    notes = reword_for_goal((ASSETS / "families" / f"{family}.md").read_text("utf-8"), landscape.sign)
    idea, equations, choices = map(Markdown, notes.split("\n---\n"))
    about = [heading(f"The landscape: {landscape.name}"), Markdown(landscape.difficulty)]
    return Columns(
        [1, 1], [[idea, *about, Markdown(f"$$\n{landscape.latex.strip()}\n$$"), choices], [equations]], "large"
    )
