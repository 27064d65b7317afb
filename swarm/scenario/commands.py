"""The one way in which settings change. `assets/player/live/types.js` lists the commands."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from fnmatch import fnmatchcase
from typing import Any, TypeVar

from swarm.algorithms import METHODS
from swarm.core.changes import SHIFT
from swarm.scenario.comparison import LETTERS, PANELS
from swarm.scenario.presentation import DISPLAY_FIELDS, PRESENTATION_FIELDS, SCENE
from swarm.scenario.run import CHANGES
from swarm.scenario.scenes import Scene
from swarm.scenario.settings import OPTIONS, Settings

T = TypeVar("T")
Command = Mapping[str, Any]

_OF_THE_PRESET = {*OPTIONS, "box", "population", "iterations"}
_OF_THE_LANDSCAPE = ("box", "shift")


def apply(settings: Settings[T], command: Command) -> Settings[T]:
    """A command that is unknown, or is for a panel that has gone, changes nothing."""
    match _with_present_letters(command, settings.panel_ids):
        case {"kind": "set", "values": {**values}}:
            for name, text in values.items():
                settings = _set(settings, str(name), text)
        case {"kind": "part", "name": str(name), "index": int(index), "text": str(text)}:
            settings = _set_part(settings, name, index, text)
        case {"kind": "split", "apart": bool(apart)} if "box" in settings.fields.values:
            settings = _with(settings, {"box": tuple(settings.parts("box")[:2]) * (1 + apart)})
        case {"kind": "change", "name": str(name), "iteration": int(iteration), "option": str(option), "text": text}:
            settings = _change(settings, name.removesuffix(CHANGES), f"{iteration}:{option}=", text)
        case {"kind": "scene", "name": name} if scene := settings.form.scene_named(name):
            settings = _start_from(settings, scene)
        case {"kind": "reset"}:
            settings = _reset(settings)
        case {"kind": "copy" | "remove" as kind, "name": str(prefix)} if PANELS.name in settings.fields.values:
            settings = _arrange(settings, kind, prefix[:1])
    return _settled(settings)


def setting(**values: str | None) -> Command:
    """The command that sets these fields. None gives a field its default again."""
    return {"kind": "set", "values": values}


def _with_present_letters(command: Command, ids: tuple[int, ...]) -> Command:
    """The visitor names panels as they saw them, perhaps before an earlier command had moved them up."""
    seen = dict(zip(LETTERS, command.get("panels", ids), strict=False))

    def renamed(name: str) -> str:
        letter, dot, rest = name.partition(".")
        if not dot or letter not in seen:
            return name
        return f"{LETTERS[ids.index(seen[letter])]}.{rest}" if seen[letter] in ids else ""

    if "values" in command:
        return {**command, "values": {renamed(name): text for name, text in command["values"].items() if renamed(name)}}
    return {**command, "name": renamed(command.get("name", "")) or None}


def _settled(settings: Settings[T]) -> Settings[T]:
    """A mistake keeps the run as it was, but not the way in which it is shown."""
    problems, last_valid = settings.fields.problems, settings.chosen
    if problems:
        looks = {*DISPLAY_FIELDS, "terrain"} - problems.keys()
        last_valid = {name: value for name, value in settings.last_valid.items() if name not in looks}
        last_valid |= {name: value for name, value in settings.chosen.items() if name in looks}
    return replace(settings, last_valid=last_valid, link_problems=())


def _with(settings: Settings[T], values: Mapping[str, object], forget: Iterable[str] = ()) -> Settings[T]:
    gone = {*forget, *(name for name, value in values.items() if value is None)}
    kept = {name: value for name, value in settings.chosen.items() if name not in gone}
    return replace(settings, chosen=kept | {name: value for name, value in values.items() if value is not None})


def _set(settings: Settings[T], name: str, text: object) -> Settings[T]:
    if name not in settings.fields.values or text == settings.text(name):
        return _with(settings, {name: text})
    if name.rpartition(".")[2] == "method" and text in METHODS:
        return _set_method(settings, name.removesuffix("method"), text)
    if name == "preset":
        of_the_preset = (each for each in settings.chosen if each.rpartition(".")[2] in _OF_THE_PRESET)
        return _with(settings, {name: text}, [each for each in of_the_preset if not settings.hides(each)])
    patterns = _OF_THE_LANDSCAPE if name == "landscape" else settings.form.resets.get(name, ())
    forgotten = [each for each in settings.chosen if any(fnmatchcase(each, pattern) for pattern in patterns)]
    settings = _with(settings, {name: text}, forgotten)
    return _without_moves(settings) if name == "landscape" else settings


def _without_moves(settings: Settings[T]) -> Settings[T]:
    """They belong to the landscape, as its shift does."""
    for prefix in ("", *(f"{letter}." for letter in LETTERS)):
        changes = _changes(settings, prefix)
        if len(others := [each for each in changes if _option(each) != SHIFT]) < len(changes):
            settings = _with_changes(settings, prefix, others)
    return settings


def _set_part(settings: Settings[T], name: str, index: int, text: str) -> Settings[T]:
    parts = settings.parts(name) if name in settings.fields.values else []
    if name == "box" and index >= len(parts):  # y has just been given its own range, or has lost it
        parts *= 2
    return _with(settings, {name: (*parts[:index], text, *parts[index + 1 :])})


def _set_method(settings: Settings[T], prefix: str, id: str) -> Settings[T]:
    """A glowworm's step is no cockroach's step: options carry over only to methods that mean the same by them."""
    old, new = METHODS[settings.fields.values[f"{prefix}method"]], METHODS[id]
    before, now = old.parameters(), new.parameters()
    foreign = {
        option
        for option, p in now.items()
        if (before[option].label != p.label if option in before else new.family != old.family)
    }
    foreign -= {
        name for name in now.keys() - before.keys() if prefix + name in settings.fields.values
    }  # the page's own
    gone = [name for name in settings.form.naming_options if settings.text(name) in before.keys() - now.keys()]
    settings = _with(settings, {f"{prefix}method": id}, [*gone, *(prefix + option for option in foreign)])
    return _with_changes(
        settings, prefix, [each for each in _changes(settings, prefix) if _option(each) not in foreign]
    )


def _change(settings: Settings[T], prefix: str, head: str, text: object) -> Settings[T]:
    """One change in mid-run, or its removal. Whatever was typed stays one value, to be judged."""
    others = [each for each in _changes(settings, prefix) if not each.startswith(head)]
    return _with_changes(settings, prefix, others if text is None else [*others, head + str(text).replace(";", ",")])


def _changes(settings: Settings[T], prefix: str) -> list[str]:
    texts = (str(settings.chosen.get(f"{prefix}{name}") or "") for name in (CHANGES, f"waiting {CHANGES}"))
    return list(filter(None, ";".join(texts).split(";")))


def _with_changes(settings: Settings[T], prefix: str, changes: list[str]) -> Settings[T]:
    """Changes to options that this variant lacks wait, as those options do, for one that has them."""
    method = METHODS.get(str({**settings.form.fixed, **settings.fields.values}.get(f"{prefix}method")))
    known = {SHIFT, *(method.parameters() if method else ())}
    acting, waiting = (";".join(each for each in changes if (_option(each) in known) == has) for has in (True, False))
    return _with(settings, {prefix + CHANGES: acting or None, f"{prefix}waiting {CHANGES}": waiting or None})


def _option(change: str) -> str:
    return change.partition(":")[2].partition("=")[0]


def _reset(settings: Settings[T]) -> Settings[T]:
    # A link that hides controls is an exercise, and another scene would not fit what it has fixed.
    if settings.presentation.hidden:
        return _start_from(settings, settings.scene)
    last = settings.form.scene_named(settings.chosen.get(SCENE))
    return _start_from(settings, last or next(iter(settings.form.scenes), None))


def _start_from(settings: Settings[T], scene: Scene | None) -> Settings[T]:
    """What is hidden was set by whoever made the link, and could not be set again."""
    values = {name: value for name, value in (scene.values if scene else {}).items() if not settings.hides(name)}
    forget = [name for name in settings.chosen if name not in PRESENTATION_FIELDS and not settings.hides(name)]
    return _with(settings, values | {SCENE: scene and scene.name}, forget)


def _arrange(settings: Settings[T], kind: str, letter: str) -> Settings[T]:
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
    return replace(_with(settings, values, [name for name in settings.chosen if "." in name]), panel_ids=ids)
