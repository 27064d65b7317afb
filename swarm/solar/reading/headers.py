"""What a column's heading says: which quantity it holds, and in which unit."""

import re
from dataclasses import dataclass
from functools import lru_cache

VOLTAGE, CURRENT = "voltage", "current"

_QUANTITY_NAMES = {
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
_OTHER_QUANTITY = re.compile(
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
# A scale factor, or a letter that could not be decoded. It must not match "Lamp 50%", "10x10 mm" or "2024-10-03".
_SCALE = re.compile(
    r"(?<![\w.-])(?<![0-9]x)10\s*[-−]\s*[0-9]|10\s*\^|(?<![0-9])(?<![0-9] )[x×*]\s*10|(?<![0-9])1(?:\.0*)?e[-+]?[0-9]"
    r"|/\s*10+\b|(?<![0-9])(?<![0-9] )%|\ufffd"
)
_REMARK = re.compile(
    r"forward|reverse|backward|fwd|rev|up|down|light|dark|measured|(?:cell|sample|run|scan|sweep|pixel) ?\w{1,3}"
    r"|am ?1\.5\w?|[0-9.]+ ?(?:%|°c|suns?|m?w/c?m\^?2)"
)
_COUNTER = re.compile(r"#|n[or]?\.?|index|point|step", re.IGNORECASE)
_CYRILLIC = str.maketrans("мва", "mva")
_MAX_HEADING_LENGTH = 100


@dataclass(frozen=True)
class Unit:
    """A unit of voltage, current or current density, such as mV or mA/cm²."""

    quantity: str
    power: int = 0  # of ten
    area: str = ""  # cm or m, for a current density

    def __str__(self) -> str:
        symbol = _PREFIXES[self.power] + ("V" if self.quantity == VOLTAGE else "A")
        return f"{symbol}/{self.area}²" if self.area else symbol


@dataclass(frozen=True)
class Heading:
    """A column's heading, with the quantity (voltage or current) and the unit that it names, if any."""

    text: str = ""
    quantity: str | None = None
    unit: Unit | None = None
    unclear: bool = False  # it seems to give a unit or a scale, but none that is known

    def may_hold(self, quantity: str) -> bool:
        """Whether a column that is not named as this quantity could still hold it.

        It could if its unit is of that quantity, or if it has no unit and names no quantity or counter.
        """
        if self.unit:
            return self.unit.quantity == quantity
        other = any(map(_OTHER_QUANTITY.fullmatch, _WORD.findall(self.text.lower()))) or _COUNTER.fullmatch(self.text)
        return not (self.quantity or other)


def unit_in(text: str) -> Unit | None:
    """Parse the whole text as a unit, such as "mV", "(A)" or "in mA/cm2". Return None if it is not one."""
    found = _UNIT.fullmatch(
        re.sub(r"^in |[\s_]", "", text.lower().strip("()[]{} -.:"))
        .replace("µ", "μ")
        .replace("²", "2")
        .translate(_CYRILLIC)
    )
    if not found:
        return None
    return Unit(VOLTAGE if found["volts"] else CURRENT, _POWERS[found["prefix"]], found["per"] or found["times"] or "")


def units_mentioned(text: str) -> list[Unit]:
    """Return the units anywhere in the text that have a prefix or an area, and so are not plain volts or amperes."""
    units = map(unit_in, re.findall(r"(?<![^\W0-9_])[mµμun]?[AV](?:/c?m\^?[2²])?(?![^\W_])", text))
    return [unit for unit in units if unit and (unit.power or unit.area)]


@lru_cache(maxsize=1024)
def heading_of(text: str) -> Heading:
    """Parse a column's heading, such as "Current (mA)", into its quantity and unit, and flag an unclear unit."""
    if len(text) > _MAX_HEADING_LENGTH:
        return Heading(text, unclear=True)
    lower = _RUN_TOGETHER.sub(" ", text).lower()
    brackets, bare = _BRACKETS.findall(lower), _BRACKETS.sub(" ", lower).strip()
    brackets = [part.strip() for inside in brackets for part in re.split("[,;] ", inside)]
    brackets = [part for part in brackets if not _REMARK.fullmatch(part)]
    words = _WORD.findall(bare)
    # The V of "V (mV)" is a name, though a lone V is a unit too.
    endings = [bare[word.start() :] for word in _WORD.finditer(bare)][1 if brackets else 0 :]
    if any(map(unit_in, brackets)) and text.endswith(tuple(")]}")):  # in "Cell A (mA)", the A is no unit
        endings = [
            ending for ending in endings if len(ending) > 1 and not re.search(rf"[0-9] ?{re.escape(ending)}$", bare)
        ]
    units = [*filter(None, map(unit_in, brackets)), *list(filter(None, map(unit_in, endings)))[:1]]
    unit = units[0] if units else None

    # "I (V)" is the current as a function of the voltage, or a mistake. Either way it gets no quantity.
    claimed = {quantity for quantity, name in _QUANTITY_NAMES.items() if any(map(name.fullmatch, words))}
    claimed |= {each.quantity for each in units}
    quantity = claimed.pop() if len(claimed) == 1 and not any(map(_OTHER_QUANTITY.fullmatch, words)) else None

    unit_like = any(unit_in(word) or (len(word) <= 3 and not word.isascii()) for word in words[1:])
    unknown_unit = not unit and (brackets or unit_like or "/" in bare or "density" in words)
    return Heading(text, quantity, unit, unclear=bool(unknown_unit or len(set(units)) > 1 or _SCALE.search(lower)))
