"""A student who has only the printed worksheet. Nothing here comes from `swarm`."""

import re
from html import unescape

import numpy as np

NUMBER = r"−?[\d.]+(?:e[−+]\d+)?"
POINT = rf"\({NUMBER}, {NUMBER}\)"


def read(cell):
    """A number or a point, or else the text."""
    if re.fullmatch(f"{NUMBER}|{POINT}", cell):
        numbers = np.array([float(each.replace("−", "-")) for each in re.findall(NUMBER, cell)])
        return numbers if len(numbers) > 1 else numbers[0]
    return cell


def columns_in(markup):
    columns = {}
    for table in re.findall("<table>.*?</table>", markup):
        rows = [re.findall("<t[hd].*?>(.*?)</t[hd]>", row) for row in table.split("</tr>")[:-1]]
        for name, *cells in zip(*rows, strict=True):
            assert name == "No." or name not in columns
            columns[name] = [read(unescape(cell)) for cell in cells]
    return columns


def words_in(markup):
    return " ".join(unescape(re.sub("<svg.*?</svg>|<table>.*?</table>|<.*?>", " ", markup, flags=re.DOTALL)).split())


def best_in(words):
    point, value = re.search(rf"best point so far is ({POINT}), with the value ({NUMBER})\.", words).groups()
    return read(point), read(value)


class Student:
    """Works through the task's steps. Each gives the columns that the solution should have."""

    def __init__(self, task):
        self.given, words = columns_in(task), words_in(task)
        self.rules = [words_in(each) for each in re.findall("<li>(.*?)</li>", task)]
        lists = " ".join(words_in(each) for each in re.findall("<p>(?:Parameters|For the whole swarm):.*?</p>", task))
        self.single = {name: read(value.rstrip(".")) for name, value in re.findall(rf"(\S+) = ({NUMBER})", lists)}
        self.sign = 1 if "A lower value is better" in words else -1
        self.low, self.high = map(read, re.search(rf"box reaches from ({POINT}) to ({POINT})", words).groups())
        self.x, self.f = self["x"], self.sign * self["value"]
        self.best, best_value = best_in(words)
        self.best_f, self.everyone = self.sign * best_value, np.ones(len(self.x), bool)
        self.tried = []  # every point whose value was looked up, with that value

    def __getitem__(self, name):
        return self.single[name] if name in self.single else np.array(self.given[name])

    def solve(self):
        for rule in self.rules:
            self.rule, self.name = rule, rule.partition(".")[0]
            yield self.name, getattr(self, self.name.lower().replace(" ", "_"))()

    def look_up(self, points, who, column):
        cells = self.given[column]
        assert [not isinstance(cell, str) or cell == "none" for cell in cells] == list(who)
        values = np.array([np.inf if isinstance(cell, str) else self.sign * cell for cell in cells])
        self.tried += [(points[i], self.sign * values[i]) for i in np.flatnonzero(who)]
        if values.min() < self.best_f:
            self.best, self.best_f = points[values.argmin()], values.min()
        return values

    def go(self, aim, who=None, column=None):
        who = self.everyone if who is None else who
        points = aim.clip(self.low, self.high)
        values = self.look_up(points, who, column or self.name)
        moves = who.copy()
        if "at least as good" in self.rule:
            moves &= values <= self.f
        elif "only if the value there is better" in self.rule or "if that is better" in self.rule:
            moves &= values < self.f
        self.x, self.f, self.moved = np.where(moves[:, None], points, self.x), np.where(moves, values, self.f), moves
        return {"aim": aim, "moves": moves} | self.standing()

    def standing(self):
        return {"new x": self.x, "value": self.sign * self.f}

    def distances(self):
        return np.sqrt(((self.x - self.x[:, None]) ** 2).sum(axis=2))

    def chase(self):
        leaders = [min(np.flatnonzero(row <= self["visual"]), key=self.f.__getitem__) for row in self.distances()]
        p = np.array([self.x[j] if self.f[j] < self.f[i] else self.best for i, j in enumerate(leaders)])
        stride = self["step"] * self["r"][:, None] * (p - self.x)
        return {"p": p} | self.go(self.single.get("ξ", 1) * (self.single.get("w", 1) * self.x + stride))

    def hunger(self):
        hungry, food = self["hunger"] >= self["tₕ"], self.low + self["a"] * (self.high - self.low)
        aim = food if "aim = food" in self.rule else 2 * self.x - self["c"] * self["t"] + food
        return {"hungry": hungry, "food": food} | self.go(aim, hungry)

    def disperse(self):
        return self.go(self.x + self["dispersal"] * (2 * self["u"] - 1))

    def ruthless(self):
        self.x[int(self["k"]) - 1], self.f[int(self["k"]) - 1] = self.best, self.best_f
        return self.standing()

    def glow(self):
        value = self.sign * self.f
        brightness = -value if "minus its value" in self.rule else value
        if "|value|" in self.rule:
            is_good = value > 0 if "above 0" in self.rule else value < 0
            brightness = np.where(is_good, 1 + abs(value), 1 / (1 + abs(value)))
        self.luciferin, self.first_best = (1 - self["ρ"]) * self["ℓ"] + self["γ"] * brightness, self.best
        return {"J": brightness, "new ℓ": self.luciferin}

    def look(self):
        gaps = self.luciferin - self.luciferin[:, None]
        gaps[(gaps < 1e-13) | (self.distances() >= self["range"][:, None])] = 0
        self.count = (gaps > 0).sum(axis=1)
        chosen = [
            (row.cumsum() / row.sum() > u).argmax() if row.any() else i
            for i, (row, u) in enumerate(zip(gaps, self["u"], strict=True))
        ]
        self.p = self.x[chosen]
        return {"chooses": np.where(self.count, np.add(chosen, 1), np.nan)}

    def move(self):
        if "v" in self.given:
            return self.advance()
        distance = np.hypot(*(self.p - self.x).T)
        return {"d": distance} | self.go(self.x + self["s"] * (self.p - self.x) / np.maximum(distance, 1e-300)[:, None])

    def pulled(self):
        pulls = self["c₁"] * self["r₁"] * (self.first_best - self.x) + self["c₂"] * self["r₂"] * (self.p - self.x)
        return self["w"] * self.x + pulls

    def try_each_axis(self):
        aim = self.pulled() if "c₁" in self.rule else self.x + (2 * self["a"] - 1) * (self.x - self.p)
        self.waiting = self.count > 0
        for axis, column in (([True, False], "First axis"), ([False, True], "Second axis")):
            self.go(np.where(axis, aim, self.x), self.waiting, column)
            self.waiting &= ~self.moved
        return {"aim": aim} | self.standing()

    def leap(self):
        return self.go(self.pulled(), self.waiting)

    def adjust_range(self):
        return {"new range": (self["range"] + self["β"] * (self["nₜ"] - self.count)).clip(0, self["rₛ"])}

    def opposite_start(self):
        centre = (self.low + self.high) / 2
        opposites = centre + self["o"] * (centre - self.x)
        both, size = np.append(self.f, self.look_up(opposites, self.everyone, self.name)), len(self.x)
        kept = sorted(sorted(range(2 * size), key=both.__getitem__)[:size])
        for nest, source in zip([i for i in range(size) if i not in kept], [i for i in kept if i >= size], strict=True):
            self.x[nest], self.f[nest] = opposites[source - size], both[source]
        return {"opposite": opposites} | self.standing()

    def flight(self):
        best, length = self.x[self.f.argmin()], self["L"] if "L" in self.given else 1
        if "U" in self.given:
            length = self["σ"] * self["U"] / abs(self["V"]) ** (1 / self["β"])
        e = (self.f - self.f.min())[:, None] / (np.ptp(self.f) or 1)
        if "α" in self.single:
            scale = self["α"]
        elif "√t" in self.rule:
            scale = np.where(e < e.mean(), 0.01 + 0.99 * e / (e.mean() or 1), self["t"] ** -0.5)
        else:
            scale = self["t"] ** -e
        aim = self.x + scale * length * self["Z"] * (self.x - best)
        if "coin" in self.given:
            aim = np.where(self["coin"][:, None] < 0.5, (self.x + best) / 2 + abs(self.x - best) * self["Z"], aim)
        return {"L": length, "near aim": aim, "far aim": aim} | self.go(aim)

    def walk(self, way):
        chance = self["pₐ"] * (1 - 0.8 * self["t"] / self["T"] if "0.8" in self.rule else 1)
        if "each coordinate" in self.rule:
            return self.go(self.x + (self["d"] > chance) * way)
        return self.go(self.x + way, self["d"] < chance)

    def discovery(self):
        return self.walk(self["r"] * (self.x[self["i"].astype(int) - 1] - self.x[self["j"].astype(int) - 1]))

    def guided_walk(self):
        factor = self["r"] / 2 + 0.5 * (self["e"] < 1 - self["t"] / self["T"])
        return {"F": factor} | self.walk(
            factor[:, None] * (self.x[self.f.argmin()] - self.x[::-1][self.f[::-1].argmax()])
        )

    def shrink(self):
        span = np.ptp(self.x, axis=0)
        return {"δ": np.maximum(0.05 * span, (0.9 * (self.high - self.low) - span) / 2)}

    def steer(self):
        pulls = self["c₁"] * self["r₁"] * (self["p"] - self.x) + self["c₂"] * self["r₂"] * (self.best - self.x)
        wanted, limit = self["w"] * self["v"] + pulls, (self.high - self.low) / 2
        self.v = wanted.clip(-limit, limit)
        return {"wanted": wanted, "new v": self.v}

    def advance(self):
        found = self.go(self.x + self.v)
        velocity = np.where(found["aim"] == self.x, self.v, -0.5 * self.v)
        return found | {"new v": velocity, "becomes p": self.f < self.sign * self["value at p"]}


def check_solution(page):
    """Recompute the solution from the task, and compare. Returns the student."""
    task, solution = page.partition("<body>")[2].split('<section id="solution">')
    student, printed = Student(task), re.findall('<div class="step">(.*?)</div>', solution)
    for (name, own), markup in zip(student.solve(), printed, strict=True):
        columns = columns_in(markup)
        if margin := re.search(f"δ = ({POINT})", markup):
            columns["δ"] = read(margin[1])
        assert own.keys() & columns.keys(), name
        for heading in own.keys() & columns.keys():
            for cell, mine in zip(columns[heading], own[heading], strict=True):
                if not isinstance(cell, str):
                    np.testing.assert_allclose(cell, mine, rtol=1e-7, atol=5.1e-5, err_msg=f"{name}: {heading}")
                elif cell in ("yes", "no"):
                    assert (cell == "yes") == mine, f"{name}: {heading}"
                elif heading == "chooses":
                    assert np.isnan(mine)
    point, value = best_in(words_in(solution))
    np.testing.assert_allclose([*point, value], [*student.best, student.sign * student.best_f], atol=5.1e-5)
    return student
