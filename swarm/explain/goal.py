"""Reword the families' notes, which are written for minimising, for a landscape that is maximised."""

MAXIMISING_PHRASES = {
    "minus $f(x)$, since we look for low values": "plus $f(x)$, since we look for high values",
    "$1/(1+f)$, or $1+|f|$ below zero": "$1+f$, or $1/(1+|f|)$ below zero",
    "in the first hollow": "on the first hill",
    "escapes from hollows": "escapes from lesser peaks",
}


def reword_for_goal(text: str, sign: int) -> str:
    """Return `text` reworded for maximising if the landscape's `sign` is negative, and otherwise unchanged."""
    if sign < 0:
        for lowest, highest in MAXIMISING_PHRASES.items():
            text = text.replace(lowest, highest)
    return text
