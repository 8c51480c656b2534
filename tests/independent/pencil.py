"""What a simulated student works with. It knows the page's given values, and nothing of the marker."""

import random


class Pencil:
    """`habit` is "exact", "3" or "4" significant figures, or "2dp". `slip` names the one slip that is made, if any."""

    def __init__(self, values, units, habit, seed, slip=None):
        self.values, self.units, self.habit, self.slip = values, units, habit, slip
        self.offered = []
        self._seed = seed
        self._rounding = random.Random(f"rounding {seed}")
        self._always = self._rounding.random() < 0.5

    def number(self, name):
        """A given value's number, in the unit that the page gives it in."""
        return float(self.values[name].split()[0])

    def unit(self, name):
        return self.values[name].partition(" ")[2]

    def option(self, name):
        """An option of the layout, or None where this variant has no such option."""
        return self.values.get(name)

    def choose(self, what, *ways):
        """This student's way of doing something. It is the same each time that `what` is asked."""
        return random.Random(f"{what} {self._seed}").choice(ways)

    def slips(self, what):
        """Whether the student makes this slip. `what` says it in words."""
        if what not in self.offered:
            self.offered.append(what)
        return what == self.slip

    def step(self, value):
        """A value on the way. Half of the students write down every one, and the others about half."""
        return self.write(value) if self._always or self._rounding.random() < 0.5 else value

    def write(self, value):
        """A value as it is written down. Two decimals are kept only where they give three figures or more."""
        if self.habit == "2dp" and 1 <= abs(value) < 1e5:
            return round(value * (1 + 1e-12), 2)
        figures = {"exact": 10, "3": 3, "4": 4, "2dp": 3}[self.habit]
        return float(f"{value * (1 + 1e-12):.{figures}g}")

    def text(self, value, unit=""):
        return f"{self.write(value):.10g} {unit}".strip()
