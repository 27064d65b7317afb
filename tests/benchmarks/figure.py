"""One measurement, beside its target."""

from dataclasses import dataclass
from math import inf


@dataclass(frozen=True)
class Figure:
    what: str
    value: float
    basis: str = ""  # the raw numbers behind a ratio
    at_least: float = -inf
    at_most: float = inf

    @property
    def met(self):
        return self.at_least <= self.value <= self.at_most

    def __str__(self):
        target = f"at least {self.at_least:g}" if self.at_least > -inf else f"at most {self.at_most:g}"
        return f"{'ok    ' if self.met else 'MISSED'} {self.what:<62} {self.value:7.2f}  {target:<14} {self.basis}"
