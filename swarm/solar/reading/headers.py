"""What a column's heading says: which quantity it holds, and in which unit."""

import re
from dataclasses import dataclass

VOLTAGE, CURRENT = "voltage", "current"

_NAMES = {
    VOLTAGE: re.compile(
        r"[uv](?:pv|cell|meas|out|d)?[0-9]?|\w*(?:voltage|spannung)|volts?|bias|potential|tensi[oó]ne?|tensão|voltaje"
        r"|spanning|spänning|напряжение|电压"
    ),
    CURRENT: re.compile(
        r"[ij](?:pv|cell|meas|out|d)?[0-9]?|\w*current|curr|\w*strom(?:stärke|dichte)?|courant|intensit[ée]|corriente"
        r"|corrente|intensidad|stroom|ström|ток|电流"
    ),
}
# Columns about something else that borrow a name or a unit: "Voc (V)", "Current error", "Current time".
_OTHER = re.compile(
    r"[uvij](?:oc|sc|mpp?|max)|oc|sc|mpp|open|short|err(?:or)?|std|uncertainty|range|limit|compliance|time|power|temp\w*"
)
_UNIT = re.compile(
    r"(?P<prefix>milli|micro|nano|kilo|[mμunpk]?)(?:(?P<volts>v|volts?)|a|amps?|amp[eè]res?)(?:dc)?"
    r"(?:(?:/|per)(?P<per>c?m)\^?2|[·*.]?(?P<times>c?m)\^?[-−]2)?"
)
_POWERS = {"": 0, "m": -3, "milli": -3, "μ": -6, "u": -6, "micro": -6, "n": -9, "nano": -9, "p": -12, "k": 3, "kilo": 3}
_PREFIXES = {0: "", -3: "m", -6: "µ", -9: "n", -12: "p", 3: "k"}
_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_WORD = re.compile(r"[^\W_]+")
_RUN_TOGETHER = re.compile("(?<=[a-z]{2})(?=[A-Z])(?![AV]$)|(?<=[A-Za-z])(?=[mun][AV]$)")  # CurrentmA, cellVoltage
_SCALE = re.compile(r"10\s*[-−^]|[x×*]\s*10|[0-9]e[-+]?[0-9]|%|\ufffd")  # or a letter that could not be read
_CYRILLIC = str.maketrans("мва", "mva")
_LONGEST = 100  # characters


@dataclass(frozen=True)
class Unit:
    quantity: str
    power: int = 0  # of ten
    area: str = ""  # cm or m, for a current density

    def __str__(self) -> str:
        return _PREFIXES[self.power] + ("V" if self.quantity == VOLTAGE else "A") + f"/{self.area}²" * bool(self.area)


@dataclass(frozen=True)
class Heading:
    text: str = ""
    quantity: str | None = None
    unit: Unit | None = None
    unclear: bool = False  # it seems to give a unit or a scale, but none that is known


def unit_in(text: str) -> Unit | None:
    found = _UNIT.fullmatch(re.sub(r"^in |[\s_]", "", text.lower().strip("()[]{} -.:")).translate(_CYRILLIC))
    if not found:
        return None
    return Unit(VOLTAGE if found["volts"] else CURRENT, _POWERS[found["prefix"]], found["per"] or found["times"] or "")


def heading_of(text: str) -> Heading:
    if len(text) > _LONGEST:
        return Heading(text, unclear=True)
    lower = _RUN_TOGETHER.sub(" ", text).lower()
    brackets, bare = _BRACKETS.findall(lower), _BRACKETS.sub(" ", lower).strip()
    words = _WORD.findall(bare)
    # The V of "V (mV)" is a name, though a lone V is a unit too.
    endings = [bare[word.start() :] for word in _WORD.finditer(bare)][1 if brackets else 0 :]
    units = [*filter(None, map(unit_in, brackets)), *list(filter(None, map(unit_in, endings)))[:1]]
    unit = units[0] if units else None

    # "I (V)" is the current as a function of the voltage, or a slip: either way not to be guessed.
    claimed = {quantity for quantity, name in _NAMES.items() if any(map(name.fullmatch, words))}
    claimed |= {each.quantity for each in units}
    quantity = claimed.pop() if len(claimed) == 1 and not any(map(_OTHER.fullmatch, words)) else None

    unit_like = any(unit_in(word) or (len(word) <= 3 and not word.isascii()) for word in words[1:])
    unknown_unit = not unit and (brackets or unit_like or "/" in bare or "density" in words)
    return Heading(text, quantity, unit, unclear=bool(unknown_unit or len(set(units)) > 1 or _SCALE.search(lower)))
