"""The values at which formulas are compared: places along the beam, and trial values of a problem's letters."""

from collections.abc import Sequence

import numpy as np

from grader.answers.units.unit import FORCE, LENGTH, Unit
from grader.chain.chain import Chain, Guard, Limit
from grader.chain.evaluation import Formula, Value, Values
from grader.chain.hashing import fraction
from grader.chain.replay import holds, sign

TRIALS = 5
# Uneven, so that no simple formula is zero at all of them, and near both ends, where a dropped term shows most.
SHARES = np.array([0.031, 0.173, 0.347, 0.523, 0.691, 0.859, 0.971])


def places(edges: Sequence[Formula], values: Values) -> np.ndarray:
    """A few values of x in each stretch between `edges`: a row for each, and a column for each trial."""
    ends = np.array(np.broadcast_arrays(*(np.atleast_1d(edge.value(values)) for edge in edges)))
    x = ends[:-1, None] + SHARES[:, None] * (ends[1:] - ends[:-1])[:, None]
    return np.reshape(x, (-1, ends.shape[1]))


def along(value: Value, x: np.ndarray) -> np.ndarray:
    """A curve's values at these places, or a plain value at each of them."""
    heights: np.ndarray = (value(x) if callable(value) else value) + 0 * x
    return heights


def trial_values(chain: Chain, reference: Values, letters: Sequence[str]) -> Values:
    """The chain worked for several values of the letters at once, all of which keep the variant's layout."""
    trials: list[Values] = []
    for attempt in range(400):
        # Ever nearer to the variant's own values, which are sure to keep its layout.
        spread = 0.98**attempt
        factors = {
            name: 2 ** (spread * (fraction(name, attempt) + 2 * fraction(chain.unit_of(name).dimension, attempt) - 1.5))
            for name in letters
        }
        trial = chain.with_values(reference, {name: reference[name] * factor for name, factor in factors.items()})
        if _keeps_layout(chain, trial):
            trials.append(trial)
        if len(trials) == TRIALS:
            break
    columns = {name: np.array([trial[name] for trial in trials or [reference]]) for name in letters}
    return chain.with_values(reference, columns)


def with_givens(chain: Chain, reference: Values, givens: Values) -> Values | None:
    """The chain worked with other given values; None if they would need another layout."""
    values = chain.with_values(reference, givens)
    return values if _keeps_layout(chain, values) else None


def nudged(chain: Chain, reference: Values) -> Values:
    """The chain worked with every value that varies moved a little, which undoes coincidences and keeps identities."""
    varying = [name for name, given in chain.givens.items() if given.letter or len(given.options) > 1]
    return chain.with_values(reference, {name: reference[name] * (1 + 1e-3 * fraction(name)) for name in varying})


def working_sizes(chain: Chain, step: str, letters: Sequence[str], results: Sequence[str] = ()) -> dict[str, float]:
    """For each given value that a formula may name, the size of the unit that it stands for there.

    Numbers in a formula are in the part's own unit, with x in the beam's. A letter beside them takes whatever unit
    makes that agree, as w does kN/m beside kN·m and m. In a formula of letters alone any such choice would serve.
    """
    answer = chain.steps[step].unit
    forces, lengths = _powers(answer) or (0, 0)
    force = (answer.size / chain.axis.size**lengths) ** (1 / forces) if forces else 1.0
    sizes = {}
    givens = letters or [name for name in chain.givens if name in chain.ancestors[step]]
    for name in (*givens, *results):
        powers = _powers(chain.unit_of(name))
        sizes[name] = force ** powers[0] * chain.axis.size ** powers[1] if powers and _powers(answer) else 1.0
    agrees = _powers(answer) and abs(force**forces * chain.axis.size**lengths / answer.size - 1) < 1e-9
    return sizes if agrees or letters else {}


def answer_size(chain: Chain, step: str) -> float:
    """The size of the unit that a formula's value is in, given `working_sizes`."""
    answer = chain.steps[step].unit
    if not chain.asked[step]:
        return answer.size
    powers = _powers(answer)
    return 1.0 if powers is None else answer.size if powers[0] else chain.axis.size ** powers[1]


def _powers(shown_in: Unit) -> tuple[float, float] | None:
    """The powers of force and of length that make up a unit, if they alone do."""
    dimension = shown_in.dimension.without_angle
    forces, lengths = dimension.mass, dimension.length - dimension.mass
    return (forces, lengths) if dimension == FORCE**forces * LENGTH**lengths else None


def _keeps_layout(chain: Chain, values: Values) -> bool:
    for event in chain.script:
        if isinstance(event, Guard) and event.taken and sign(event.formula.value(values)) != event.taken:
            return False
        if isinstance(event, Limit) and event.hard and not holds(event, values):
            return False
    return True
