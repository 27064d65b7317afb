"""Apply commands to settings, which change in no other way. `assets/player/live/types.js` lists the commands."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from fnmatch import fnmatchcase
from typing import Any, TypeVar

from swarm.algorithms import METHODS
from swarm.core.changes import SHIFT
from swarm.core.spelling import normalised
from swarm.scenario.comparison import LETTERS, PANELS
from swarm.scenario.presentation import DISPLAY_FIELDS, PRESENTATION_FIELDS, SCENE
from swarm.scenario.run import CHANGES
from swarm.scenario.scenes import Scene
from swarm.scenario.settings import OPTIONS, Settings

T = TypeVar("T")
Command = Mapping[str, Any]

_RESET_BY_PRESET = {*OPTIONS, "box", "population", "iterations"}
_RESET_BY_LANDSCAPE = ("box", "shift")


def apply(settings: Settings[T], command: Command) -> Settings[T]:
    """Return the settings after one command. A command that is unknown, or is for a removed panel, changes nothing."""
    match _with_current_letters(command, settings.panel_ids):
        case {"kind": "set", "values": {**values}}:
            for name, text in values.items():
                settings = _set_field(settings, str(name), text)
        case {"kind": "part", "name": str(name), "index": int(index), "text": str(text)}:
            settings = _set_part(settings, name, index, text)
        case {"kind": "split", "apart": bool(apart)} if "box" in settings.fields.values:
            x_range = tuple(settings.parts("box")[:2])
            settings = _with_values(settings, {"box": x_range + x_range if apart else x_range})
        case {"kind": "change", "name": str(name), "iteration": int(iteration), "option": str(option), "text": text}:
            settings = _set_change(settings, name.removesuffix(CHANGES), f"{iteration}:{option}=", text)
        case {"kind": "scene", "name": name} if scene := settings.form.scene_named(name):
            settings = _start_from(settings, scene)
        case {"kind": "reset"}:
            settings = _reset(settings)
        case {"kind": "copy" | "remove" as kind, "name": str(prefix)} if PANELS.name in settings.fields.values:
            settings = _copy_or_remove_panel(settings, kind, prefix[:1])
    return _finish_edit(settings)


def set_command(**values: str | None) -> Command:
    """The command that sets these fields. None gives a field its default again."""
    return {"kind": "set", "values": values}


def _with_current_letters(command: Command, ids: tuple[int, ...]) -> Command:
    """Rewrite the panel letters in a command's field names to the letters that those panels have now.

    The visitor may have sent the command before an earlier removal had moved the panels up. Fields of a panel that no
    longer exists are dropped.
    """
    id_by_sent_letter = dict(zip(LETTERS, command.get("panels", ids), strict=False))

    def renamed(name: str) -> str:
        letter, dot, rest = name.partition(".")
        if not dot or letter not in id_by_sent_letter:
            return name
        return f"{LETTERS[ids.index(id_by_sent_letter[letter])]}.{rest}" if id_by_sent_letter[letter] in ids else ""

    if "values" in command:
        return {**command, "values": {renamed(name): text for name, text in command["values"].items() if renamed(name)}}
    return {**command, "name": renamed(command.get("name", "")) or None}


def _finish_edit(settings: Settings[T]) -> Settings[T]:
    """Finish an edit: update `last_valid`, and clear the problems of the link that opened the page.

    While any field is invalid, the last valid run stays, but valid changes of size, theme and terrain take effect.
    """
    problems, last_valid = settings.fields.problems, settings.chosen
    if problems:
        display_fields = {*DISPLAY_FIELDS, "terrain"} - problems.keys()
        last_valid = {name: value for name, value in settings.last_valid.items() if name not in display_fields}
        last_valid |= {name: value for name, value in settings.chosen.items() if name in display_fields}
    return replace(settings, last_valid=last_valid, link_problems=())


def _with_values(settings: Settings[T], values: Mapping[str, object], forget: Iterable[str] = ()) -> Settings[T]:
    """Return settings with these values chosen.

    Fields that are None, or named in `forget`, go back to their defaults.
    """
    gone = {*forget, *(name for name, value in values.items() if value is None)}
    kept = {name: value for name, value in settings.chosen.items() if name not in gone}
    return replace(settings, chosen=kept | {name: value for name, value in values.items() if value is not None})


def _set_field(settings: Settings[T], name: str, text: object) -> Settings[T]:
    """Set one field, and reset the fields that depend on it, such as the box when the landscape changes."""
    if name not in settings.fields.values or text == settings.text(name):
        return _with_values(settings, {name: text})
    if name.rpartition(".")[2] == "method" and text in METHODS:
        return _set_method(settings, name.removesuffix("method"), text)
    if name == "preset":
        preset_fields = (each for each in settings.chosen if each.rpartition(".")[2] in _RESET_BY_PRESET)
        return _with_values(settings, {name: text}, [each for each in preset_fields if not settings.hides(each)])
    if name in settings.form.keeps_apart:
        return _switch(settings, name, text)
    patterns = _RESET_BY_LANDSCAPE if name == "landscape" else settings.form.resets.get(name, ())
    forgotten = [each for each in settings.chosen if any(fnmatchcase(each, pattern) for pattern in patterns)]
    settings = _with_values(settings, {name: text}, forgotten)
    return _without_mid_run_shifts(settings) if name == "landscape" else settings


def _switch(settings: Settings[T], name: str, text: object) -> Settings[T]:
    """Set a field, put aside the fields that belong to its old value, and bring back those of its new one."""
    patterns = settings.form.keeps_apart[name]
    leaving = [each for each in settings.chosen if any(fnmatchcase(each, pattern) for pattern in patterns)]
    aside = {f"{name}={settings.text(name)} {each}": settings.chosen[each] for each in leaving}
    settings = _with_values(settings, {name: text, **aside}, leaving)
    prefix = f"{name}={settings.text(name)} "
    returning = [each for each in settings.chosen if each.startswith(prefix)]
    return _with_values(settings, {each.removeprefix(prefix): settings.chosen[each] for each in returning}, returning)


def _without_mid_run_shifts(settings: Settings[T]) -> Settings[T]:
    """Remove every mid-run shift of the optimum. Such shifts belong to the landscape, as its initial shift does."""
    for prefix in ("", *(f"{letter}." for letter in LETTERS)):
        changes = _changes_of(settings, prefix)
        if len(others := [each for each in changes if _option_of(each) != SHIFT]) < len(changes):
            settings = _with_changes(settings, prefix, others)
    return settings


def _set_part(settings: Settings[T], name: str, index: int, text: str) -> Settings[T]:
    """Replace the number at `index` in a field that holds several numbers, such as the box or the shift."""
    parts = settings.parts(name) if name in settings.fields.values else []
    if name == "box" and index >= len(parts):  # y has just been given its own range, or has lost it
        parts *= 2
    return _with_values(settings, {name: (*parts[:index], text, *parts[index + 1 :])})


def _set_method(settings: Settings[T], prefix: str, id: str) -> Settings[T]:
    """Switch the method of the panel with this prefix ("" for a single run), and drop options that do not carry over.

    An option carries over only to a method that means the same by it: a glowworm's step is not a cockroach's step.
    """
    old, new = METHODS[settings.fields.values[f"{prefix}method"]], METHODS[id]
    old_options, new_options = old.parameters(), new.parameters()
    incompatible = {
        option
        for option, p in new_options.items()
        if (old_options[option].label != p.label if option in old_options else new.family != old.family)
    }
    # Keep a field that the page already has for itself, even if the new method has an option of the same name.
    incompatible -= {
        name for name in new_options.keys() - old_options.keys() if prefix + name in settings.fields.values
    }
    stale_fields = [
        name
        for name in settings.form.option_name_fields
        if settings.text(name) in old_options.keys() - new_options.keys()
    ]
    settings = _with_values(
        settings, {f"{prefix}method": id}, [*stale_fields, *(prefix + option for option in incompatible)]
    )
    return _with_changes(
        settings, prefix, [each for each in _changes_of(settings, prefix) if _option_of(each) not in incompatible]
    )


def _set_change(settings: Settings[T], prefix: str, head: str, text: object) -> Settings[T]:
    """Add or replace the mid-run change that starts with `head`, such as "30:step=". A `text` of None removes it.

    A semicolon in the text becomes a comma, so that whatever was typed is validated as one value.
    """
    others = [each for each in _changes_of(settings, prefix) if not each.startswith(head)]
    typed = [] if text is None else [head + normalised(str(text)).replace(";", ",")]
    return _with_changes(settings, prefix, others + typed)


def _changes_of(settings: Settings[T], prefix: str) -> list[str]:
    """Return a panel's mid-run changes, both active and waiting, as texts such as "30:step=0.5"."""
    texts = (str(settings.chosen.get(f"{prefix}{name}") or "") for name in (CHANGES, f"waiting {CHANGES}"))
    return list(filter(None, ";".join(texts).split(";")))


def _with_changes(settings: Settings[T], prefix: str, changes: list[str]) -> Settings[T]:
    """Store a panel's mid-run changes.

    Changes to options that its method lacks are kept in a separate "waiting" field until a method that has them is
    chosen, as the options' values are.
    """
    method = METHODS.get(str({**settings.form.fixed, **settings.fields.values}.get(f"{prefix}method")))
    supported = {SHIFT, *(method.parameters() if method else ())}
    active = ";".join(each for each in changes if _option_of(each) in supported)
    waiting = ";".join(each for each in changes if _option_of(each) not in supported)
    return _with_values(settings, {prefix + CHANGES: active or None, f"{prefix}waiting {CHANGES}": waiting or None})


def _option_of(change: str) -> str:
    """Return the option that a mid-run change sets: "step" for "30:step=0.5"."""
    return change.partition(":")[2].partition("=")[0]


def _reset(settings: Settings[T]) -> Settings[T]:
    """Discard the visitor's edits, and go back to the scene that was last opened, or else to the page's first."""
    last = settings.form.scene_named(settings.chosen.get(SCENE))
    # A link that hides controls is an exercise, and another scene would not fit what it has fixed.
    if settings.presentation.hidden:
        fits = last and last.resembles(settings.value, settings.link["preset"])
        return _start_from(settings, last if fits else None)
    return _start_from(settings, last or next(iter(settings.form.scenes), None))


def _start_from(settings: Settings[T], scene: Scene | None) -> Settings[T]:
    """Replace the chosen values with the scene's, or with the defaults if there is no scene.

    Presentation fields are kept. So are hidden fields, which the link's author set and the visitor cannot set again.
    """
    values = {name: value for name, value in (scene.values if scene else {}).items() if not settings.hides(name)}
    forget = [name for name in settings.chosen if name not in PRESENTATION_FIELDS and not settings.hides(name)]
    return _with_values(settings, values | {SCENE: scene and scene.name}, forget)


def _copy_or_remove_panel(settings: Settings[T], kind: str, letter: str) -> Settings[T]:
    """Copy or remove a comparison's panel, as `kind` says, and give the panels consecutive letters again.

    Nothing changes if there is no such panel, or if the result would have too few or too many panels.
    """
    letters, ids = LETTERS[: settings.fields.values[PANELS.name]], settings.panel_ids
    sources = letters + letter if kind == "copy" else letters.replace(letter, "")
    if letter not in list(letters) or not PANELS.low <= len(sources) <= PANELS.high:
        return settings
    if kind == "remove":
        ids = (*(id for id, each in zip(ids, LETTERS, strict=True) if each != letter), max(ids) + 1)
    values: dict[str, object] = {PANELS.name: len(sources)}
    for target, source in zip(LETTERS, sources, strict=False):
        values |= {target + name[1:]: value for name, value in settings.chosen.items() if name.startswith(f"{source}.")}
        values[f"{target}.method"] = settings.fields.values[f"{source}.method"]
    return replace(_with_values(settings, values, [name for name in settings.chosen if "." in name]), panel_ids=ids)
