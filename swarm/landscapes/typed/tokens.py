"""Cut a formula into numbers, names and signs, however a student's keyboard or clipboard spelt them."""

import re
from collections.abc import Iterator

from swarm.core.checks import suggestion
from swarm.landscapes.typed.axes import BRACKETED_INDEX, SUBSCRIPT, axis_names, bracketed_factors, with_axes
from swarm.landscapes.typed.guesses import guesses_in
from swarm.landscapes.typed.mistakes import QUOTED, Token, mistake
from swarm.landscapes.typed.plain import PLAIN_NAMES
from swarm.landscapes.typed.source import Source, source_of
from swarm.landscapes.typed.vocabulary import FORMULA, SYNONYMS, Language

_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_SIGNS = {"**": "^", ".^": "^", ".*": "*", "./": "/"}

# log25x is not log2(5x), and exp2x is exp(2x).
_ONLY_IF = {"log2": "(?![0-9.])", "log10": "(?![0-9.])", "exp2": r"(?=\()"}
# In plain maths log210 is log2(10), though log20 is no log2(0), and sine^x is sin(e^x).
_PLAIN_ONLY_IF = _ONLY_IF | {"log2": "(?![0.])", "log10": "(?![0.])", "sine": r"(?=\s*[(\[{]|\s+[\w.])"}

_WORD = re.compile(r"[^\W\d]\w*")
_LETTERS = re.compile("[a-z]+")
_NO_ARGUMENTS = re.compile(r"\s*\(\s*\)")
_INDEX = re.compile(BRACKETED_INDEX)
_LOWERED = re.compile("[₀-₉]+")
_CELL = re.compile(r"\$?[a-z]\$?[0-9]+")
_ONE_EXPRESSION = " Write one expression, with numbers in place of any names that you define."


def tokens(text: object, language: Language = FORMULA) -> list[Token]:
    return tokens_of(source_of(text, language), language)


def tokens_of(source: Source, language: Language) -> list[Token]:
    """Adds to the source's notes where a second reading is plausible."""
    found = list(_scan(source, language))
    starts = {token.at for token in found if token.kind == "name"}
    for run in _LETTERS.finditer(source.tidy):
        if len(starts.intersection(range(*run.span()))) > language.most_joined:
            raise _misspelt(source.text, run, language, " To multiply, put * between the words.")
    found = [*with_axes(found, source), Token("end", "", len(source.text))]
    source.notes.extend(guesses_in(source, found, language))
    return found


def _pattern(names: dict[str, str], vector: str | None, plain: bool) -> re.Pattern[str]:
    only_if = _PLAIN_ONLY_IF if plain else _ONLY_IF
    words = "|".join(re.escape(name) + only_if.get(name, "") for name in sorted(names, key=len, reverse=True))
    indexed = (
        rf"(?P<indexed>{vector}(?:{SUBSCRIPT}|{BRACKETED_INDEX}|\^(?P<power>[0-9]|\{{[0-9]+\}})(?=_){SUBSCRIPT}))|"
        if vector
        else ""
    )
    return re.compile(
        r"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[-+]?[0-9]+)?)"
        r"|(?P<based>log(?P<base>[0-9]+(?:\.[0-9]+)?)(?=\s*[(\[{]))"
        rf"|{indexed}(?P<name>{words})"
        r"|(?P<raised>[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)"
        r"|(?P<sign>\*\*|//|\.[*/^]|\\frac|\\sqrt|[-+*/^%()\[\]{}|,⌊⌋⌈⌉⟦⟧⟪⟫])"
        r"|\s+"
    )


def _spellings(source: Source, language: Language) -> dict[str, str]:
    names = {name: name for name in language.names} | SYNONYMS
    if source.plain:  # a longer name must not swallow the start of the next, as log1p would in log1pi
        names = {spelt: name for spelt, name in names.items() if spelt in (*PLAIN_NAMES, "sine", "exp2")}
    if language.has_axes:
        return {spelt: name for spelt, name in names.items() if name not in language.variables} | axis_names(source)
    return names


def _scan(source: Source, language: Language) -> Iterator[Token]:
    text, tidy = source.text, source.tidy
    if source.dialect == "spreadsheet" and ";" in tidy:  # where ; parts the arguments, the comma is the decimal sign
        tidy = re.sub(r"(?<=[0-9]),(?=[0-9])", ".", tidy).replace(";", ",")
    names = _spellings(source, language)
    vector = source.arguments[0] if len(source.arguments) == 1 else "x"
    pattern = _pattern(names, re.escape(vector) if language.has_axes and vector in names else None, source.plain)
    at, products = 0, bracketed_factors(source)
    while at < len(tidy):
        found = pattern.match(tidy, at)
        if not found:
            raise _unknown(source, at, language)
        end = found.end()
        if found[0] in "⟪⟫" and "norm" not in language.functions:
            raise _unknown(source, at, language)
        if at in products:
            end = at + 1
            yield Token("name", tidy[at], at)
        elif tidy.startswith("log", at) and (lowered := _LOWERED.match(text, at + 3)):
            end = lowered.end()
            yield from (Token("name", "log_", at), Token("number", tidy[at + 3 : end], at + 3))
        elif found.lastgroup == "name":
            name = names[found[0]]
            yield Token("name", name, at)
            if name in language.variables and _INDEX.match(tidy, end):
                raise mistake(text, at, f"{found[0]} takes no index. A product needs *.{language.on_axes}", language)
            if name in (*language.called, "pi") and (brackets := _NO_ARGUMENTS.match(tidy, end)):
                end = brackets.end()
        else:
            yield from _spelt_out(found)
        at = end


def _spelt_out(found: re.Match[str]) -> Iterator[Token]:
    spelt, at = found[0], found.start()
    match found.lastgroup:
        case "based":
            yield from (Token("name", "log_", at), Token("number", found["base"], at + 3))
        case "raised":
            exponent = spelt.translate(_RAISED)
            yield Token("sign", "^", at)
            if exponent[0] in "-+":
                yield Token("sign", exponent[0], at)
            yield Token("number", exponent.lstrip("-+"), at)
        case "indexed":
            yield Token("indexed", spelt, at)
            if found["power"]:  # x^2_1
                yield from (Token("sign", "^", at), Token("number", found["power"].strip("{}"), at))
        case "number":
            yield Token("number", spelt, at)
        case "sign":
            yield Token("sign", _SIGNS.get(spelt, spelt), at)


def _unknown(source: Source, at: int, language: Language) -> ValueError:
    text, tidy = source.text, source.tidy
    if source.dialect == "spreadsheet" and _CELL.match(tidy, at):
        return mistake(text, at, "this names a cell. Write x, y or a number in its place.", language)
    inside = at + (tidy[at] == "\\")
    for word in _WORD.finditer(tidy):
        if word.start() <= inside < word.end():
            return _misspelt(text, word, language, language.advice)
    return mistake(text, at, f"{text[at]!r} has no meaning here.{_ONE_EXPRESSION * (tidy[at] in '=;')}", language)


def _misspelt(text: str, word: re.Match[str], language: Language, advice: str) -> ValueError:
    similar = suggestion(word[0], language.names) if len(word[0]) > 1 else ""  # a lone letter is no misspelling
    hint = language.hints.get(word[0].partition("_")[0]) or similar or advice
    return mistake(text, word.start(), f"{text[word.start() : word.end()][:QUOTED]!r} is unknown.{hint}", language)
