"""The groups of controls that pages share."""

from collections.abc import Sequence
from html import escape

from swarm.algorithms import METHODS
from swarm.core.parameters import Parameter
from swarm.explain.looks import title_of
from swarm.landscapes import CATALOGUE, classroom
from swarm.scenario.comparison import LETTERS, PANELS, TOLERANCE
from swarm.scenario.presentation import MORE
from swarm.scenario.run import GOAL, LANDSCAPE, MEASURE, PRESET, SEED, TYPED, Place, measures_for
from swarm.studies.formatting import measure_label
from swarm.studies.outcomes import MEASURES
from swarm.views.blocks import Blocks, Box, Html, Markdown, notices
from swarm.views.controls.items import (
    AnySettings,
    Item,
    button,
    choice_buttons,
    choice_list,
    controls,
    field_item,
    menu,
    number_box,
    number_parts,
    row,
)
from swarm.views.controls.sharing import projector_button, share_menu
from swarm.views.visit import Visit

_FIRST_LANDSCAPES = ("easom", "schaffer_f6", "rastrigin")
_FORMULA_HELP = (
    "Write it as in maths: 2x, x² or x^2, sin x, |y|, √x, π, e. log is the natural logarithm. "
    "You can also paste from LaTeX, Python, MATLAB or a spreadsheet. The box is under Settings."
)


def toolbar(visit: Visit, *items: Item | None, place: Place | None = None) -> Blocks:
    """Everything above a page's player: the items, the Projector and Share buttons, and any problems.

    With a `place`, it also has the row in which a formula is typed.
    """
    settings, last_items = visit.settings, (projector_button(visit), share_menu(visit))
    return [
        Box("toolbar", [controls(f"{settings.form.name}-toolbar", *items, *last_items, layout="toolbar")]),
        Box("formula", _formula_row(settings, place), "line") if place else None,
        notices(settings.problems, floating=place is not None),
    ]


def scene_buttons(settings: AnySettings) -> Item | None:
    """Return the control that chooses a scene, or None if the page has no scenes or the link hides controls."""
    if not settings.form.scenes or settings.presentation.hidden:
        return None
    scenes = [
        (scene.name, {name: scene.fields[name] for name in ("method", "landscape") if name in scene.fields})
        for scene in settings.form.scenes
    ]
    return {
        "kind": "scenes",
        "label": "Scene",
        "value": settings.scene.name if settings.scene else "",
        "scenes": scenes,
    }


def method_list(
    settings: AnySettings, methods: Sequence[str], label: str, prefix: str = "", short: bool = False
) -> Item | None:
    """Return a drop-down list of the methods, or None if there is only one.

    On a phone, a `short` list shows the full names only while it is open.
    """
    name = prefix + "method"
    titles = {id: title_of(METHODS[id]) for id in methods}
    source = f"Source: {METHODS[settings.fields.values[name]].source}."
    return choice_list(settings, name, label, titles, help=source, short=short) if len(methods) > 1 else None


def landscape_list(settings: AnySettings, place: Place) -> Item | None:
    """Return the drop-down list of landscapes, with those that are worth projecting first."""
    more = [id for id in classroom.IDS if id not in _FIRST_LANDSCAPES]
    others = [id for id in LANDSCAPE.choices if id not in (*classroom.IDS, TYPED)]
    groups = {
        "Start with these": _FIRST_LANDSCAPES,
        "More for the classroom": [*more, TYPED],
        "From the papers’ tables": others,
    }
    titles = {
        id: "Your own formula…" if id == TYPED else f"{CATALOGUE[id].name}: {CATALOGUE[id].like}"
        for ids in groups.values()
        for id in ids
    }
    headings = {ids[0]: heading for heading, ids in groups.items()}
    return choice_list(settings, "landscape", "Landscape", titles, help=place.build().difficulty, headings=headings)


def _formula_row(settings: AnySettings, place: Place) -> Blocks:
    """The formula's input box, its goal and its typeset form, if the landscape is a typed formula."""
    if settings.text("landscape") != TYPED:
        return []
    formula = field_item(settings, "text", "formula", "f(x, y) =", help=_FORMULA_HELP)
    typeset = Markdown(f"${place.build().latex.strip()}$")  # inline, so that a long formula wraps
    lines = "<br>".join(map(escape, place.notes))
    return [
        controls(f"{settings.form.name}-typed", formula, choice_buttons(settings, GOAL), layout="bar"),
        Box("typeset", [typeset]) if place.landscape == TYPED else None,
        Html(f'<p class="notice" role="status">{lines}</p>') if lines else None,
    ]


def settings_menu(settings: AnySettings, counts: Sequence[tuple[Parameter, int]], *others: Item | None) -> Item | None:
    """Return the Settings menu, for what seldom changes: preset, sizes, box, shift, `others`, seed and Reset.

    `counts` pairs each size, such as the population, with the step of its plus and minus buttons.
    """
    counts_row = row(*(number_box(settings, count, step) for count, step in counts))
    more = [] if settings.hides(MORE) else [counts_row, *_box_controls(settings), shift_boxes(settings), *others]
    return menu("Settings", choice_buttons(settings, PRESET), *more, *seed_and_reset(settings), icon="settings")


def _box_controls(settings: AnySettings) -> list[Item | None]:
    """Return the inputs for the search box's bounds, and the switch that gives y its own range."""
    apart = len(settings.parts("box")) > 2
    labels = ("x from", "x to", "y from", "y to") if apart else ("Box from", "Box to")
    split = field_item(settings, "split", "box", "Give y its own range", value=str(apart).lower())
    return [number_parts(settings, "box", labels, "No creature leaves this range."), split]


def shift_boxes(settings: AnySettings) -> Item | None:
    """Return a row of two number inputs that shift the optimum in x and y."""
    return number_parts(settings, "shift", ("Shift in x", "Shift in y"), "Moves the optimum. You can also drag it.")


def tolerance_box(settings: AnySettings, place: Place) -> Item | None:
    """Return the number input for the target error, or None if the landscape has no known optimum."""
    return number_box(settings, TOLERANCE) if place.has_optimum else None


def measure_list(settings: AnySettings, place: Place, **details: object) -> Item | None:
    """Return a drop-down list of the outcome measures that apply to this place."""
    titles = {id: measure_label(MEASURES[id], place) for id in measures_for(place)}
    help = "An optimum is held when three agents end within 2% of the box from it. A run succeeds at the target error."
    return choice_list(settings, MEASURE.name, MEASURE.label, titles, help=help, **details)


def seed_and_reset(settings: AnySettings) -> list[Item | None]:
    seed = row(number_box(settings, SEED, 1), field_item(settings, "reseed", SEED.name, "New seed"))
    return [seed, button("Reset", {"kind": "reset"}, icon="restart")]


def panels_menu(settings: AnySettings) -> Item | None:
    """Return Compare's Methods menu, with each panel's method list and its Copy and Remove buttons.

    A panel's sliders are not here, but under the panel in the player.
    """
    count = settings.fields.values[PANELS.name]

    def panel(letter: str) -> Item | None:
        name, prefix = letter.upper(), f"{letter}."
        copy_help = "Adds a twin, to change one parameter or the method. There is room for four panels."
        copy = button(
            f"Copy {name}", {"kind": "copy", "name": prefix}, fit=True, disabled=count == PANELS.high, help=copy_help
        )
        remove = button(f"Remove {name}", {"kind": "remove", "name": prefix}, fit=True, disabled=count == PANELS.low)
        method = method_list(settings, list(METHODS), f"Method {name}", prefix)
        return row(method) if settings.hides(PANELS.name) else row(method, copy, remove)

    return menu("Methods", *map(panel, LETTERS[:count]), icon="panels", wide=True)
