"""Edition 2, and what frees marking from edition 1. tests/released holds what each seed gives."""

import json
from pathlib import Path

import pytest

import grader
from grader.authoring import FORCE, NUMBER, Mistake, between, problem
from grader.dealing.decks import Deck, read_decks
from grader.marking.verify import verify
from grader.members.beam.files.asks import ASKS
from grader.problem_files import bank
from grader.problem_files.make_decks import make_deck
from grader.problem_files.other_banks import problem_from_text

FILES = Path(__file__).parents[1] / "released/problems"
LEVER = """
statement = "A lever carries {W} at {a} from its pivot, and is pushed at {b} on the other side."
values = { W = ["200 N", "300 N", "500 N"], a = ["0.2 m", "0.3 m"], b = ["1.1 m", "1.4 m"] }
steps.F = { formula = "W*a/b", prompt = "the force" }
steps.R = { formula = "W", prompt = "the weight" }
"""
SLIP = Mistake("slip", "slipped", "Do not.")


def values(variant):
    return variant.record()["values"]


def ratio(more=lambda sheet, step, P, Q: None):
    def write(sheet):
        P, Q = (sheet.given(name, FORCE, si=between(10, 14), us=[1]) for name in "PQ")
        step = sheet.step("r", P / Q, NUMBER, "Divide.")
        sheet.ask(step, prompt="the ratio")
        more(sheet, step, P, Q)

    return problem("Ratio", topic="tests")(write)


def seeds_give(posed, **options):
    return [values(posed.generate(seed, **options)) for seed in range(40)]


@pytest.mark.parametrize("name", bank.problem_ids())
def test_each_problem_of_the_bank_is_dealt_from_a_full_deck(name):
    posed = grader.problem(name)
    for units, deck in read_decks(posed.dealt_from.deck).items():
        variants = [posed.generate(seed, units, edition=2) for seed in (0, 1, 999, -1, 2**48)]
        assert len(set(deck.cards)) == len(deck.cards) >= (2000 if variants[0].values else 1)
        assert [each.warnings for each in variants] == [()] * 5
        assert deck.options.keys() >= values(variants[0]).keys() and not deck.options.keys() & variants[0].parts.keys()
    assert read_decks(posed.dealt_from.deck).keys() == {"si", "us"}


@pytest.mark.parametrize("name", [*bank.problem_ids(), FILES / "joist.toml", FILES / "plated_section.toml"], ids=str)
def test_asking_for_fewer_parts_never_moves_the_values(name):
    for seed in range(3):
        whole = grader.problem(name).generate(seed, edition=2)
        for part in whole.parts:
            alone = grader.problem(name).generate(seed, edition=2, parts=[part])
            assert (values(alone), list(alone.parts)) == (values(whole), [part])


def test_a_diagram_can_be_asked_on_the_same_values_and_a_misspelt_part_is_named():
    overhang = grader.problem("overhang")
    drawn = overhang.generate(5, edition=2, parts=["shear_diagram"])
    assert (values(drawn), list(drawn.parts)) == (values(overhang.generate(5, edition=2)), ["shear_diagram"])
    with pytest.raises(grader.GraderError, match=r"no part 'R_a'\. Did you mean 'R_A'"):
        overhang.generate(edition=2, parts=["R_a"])


def test_a_layout_is_pinned_within_the_deck_and_one_that_lacks_a_part_is_passed_over():
    posed = grader.problem("draw-diagrams")
    deck = read_decks(posed.dealt_from.deck)["si"]
    cards = [{k: v for k, v in deck.card(place).drawn.items() if v is not None} for place in range(len(deck.cards))]
    for seed in range(6):
        variant = posed.generate(seed, values={"level": "Easy"}, parts=["R_B"], edition=2)
        assert variant.layout["level"] == "easy" and list(variant.parts) == ["R_B"]
        assert variant.layout | {name: each.number for name, each in variant.values.items()} in cards


def test_an_overhang_with_a_short_span_is_an_ordinary_one():
    variants = [grader.problem("overhang").generate(seed, values={"L": "4 m"}, edition=2) for seed in range(20)]
    assert {each.warnings for each in variants} == {()}
    assert len({each.drawn for each in variants}) > 15
    assert grader.problem("overhang").restore(json.loads(json.dumps(variants[0].record()))).warnings == ()


def test_a_deck_gives_back_its_draws():
    draws = [{"shape": "tube", "d": 20, "t": 2.5}, {"shape": "rod", "d": 30}, {"shape": "tube", "d": 30, "t": 4}]
    deck = Deck.of(draws)
    assert [deck.card(place).drawn for place in range(4)] == [{"t": None} | draw for draw in (*draws, draws[0])]
    assert deck.with_layout({"shape": "ROD "}).cards == deck.cards[1:2]
    assert deck.with_layout({"d": "30"}).cards == deck.with_layout({"colour": "red"}).cards == []


def test_a_new_deck_holds_every_fair_draw_and_no_other():
    inverted = ratio(lambda sheet, step, P, Q: sheet.mistake(SLIP, {step: Q / P}))
    deck = make_deck(inverted.dealt_from, "si")
    cards = [tuple(deck.card(place).drawn.values()) for place in range(len(deck.cards))]
    assert sorted(cards) == [(P, Q) for P in range(10, 15) for Q in range(10, 15) if P != Q]


def test_only_a_mistake_that_would_be_marked_right_is_screened_out():
    def two_alike(sheet, step, P, Q):
        sheet.mistake(SLIP, {step: Q / P})
        sheet.mistake(Mistake("other", "slipped again", "Do not."), {step: 1.003 * Q / P})

    dealt = {tuple(values(ratio(two_alike).generate(seed, edition=2)).values()) for seed in range(120)}
    assert len(dealt) == 20 and all(P != Q for P, Q in dealt)


def test_a_members_new_mistake_is_named_and_moves_no_seed():
    later = ratio(lambda sheet, step, P, Q: sheet.draft.mistake(SLIP, {step: Q / P}))
    assert seeds_give(later) == seeds_give(ratio())
    assert grader.grade(later.generate(values={"P": "10 kN", "Q": "14 kN"}), {"r": "1.4"}).parts["r"].mistake == "slip"


def test_a_retired_mistake_or_route_is_gone_from_marking_and_moves_no_seed():
    def wrong_ways(**how):
        def write(sheet, step, P, Q):
            sheet.draft.mistake(SLIP, {step: Q / P}, since=1, **how)
            sheet.draft.route(step, P / Q + (P - Q) / Q / 20, since=1, **how)

        return ratio(write)

    released, mended = wrong_ways(), wrong_ways(retired=True)
    assert seeds_give(mended) == seeds_give(released) != seeds_give(ratio())
    for typed, before in (("1.4", "incorrect"), ("0.700", "correct")):
        verdicts = [
            grader.grade(each.generate(values={"P": "10 kN", "Q": "14 kN"}), {"r": typed}).parts["r"]
            for each in (released, mended)
        ]
        assert verdicts[0].status == before and verdicts[1].status == "incorrect"
        assert verdicts[1].mistake != "slip"


def test_a_file_names_its_edition_and_an_argument_overrules_it():
    text = (FILES / "loading_dock.toml").read_text("utf-8")
    plain, named = problem_from_text(text, "a.toml"), problem_from_text(f"edition = 2\n{text}", "b.toml")
    assert seeds_give(named) == seeds_give(plain, edition=2) != seeds_give(plain) == seeds_give(named, edition=1)
    assert named.restore(named.generate().record()).edition == 2 and "edition" not in plain.generate().record()


@pytest.mark.parametrize(
    ("edition", "told"), [(3, "later release"), (0, "1 or 2, not 0"), ("2", "'2'"), (True, "True")]
)
def test_an_edition_that_there_is_not_is_refused(edition, told):
    with pytest.raises(grader.GraderError, match=told):
        grader.problem("galileo").generate(edition=edition)


def test_a_file_with_no_fair_draw_is_dealt_with_warnings_and_edition_1_says_how_to_move():
    posed = grader.problem(FILES / "light_load.toml")
    assert "could be marked right" in posed.generate(edition=2).warnings[0]
    assert "edition = 2" in posed.generate().warnings[-1]


def test_a_problem_that_the_first_release_lacked_is_always_dealt_from_its_deck(monkeypatch):
    source = grader.problem("galileo").dealt_from
    for name in ("edition", "first_edition"):
        monkeypatch.setattr(source, name, 1)
    monkeypatch.setattr("grader.dealing.edition_1.released.RELEASED", frozenset())
    posed = bank._load.__wrapped__("galileo")
    assert posed.generate(3).record() == posed.generate(3, edition=1).record() == posed.generate(3, edition=2).record()


def test_an_instructors_own_name_wins_over_a_word_that_is_added_later(monkeypatch):
    text = (FILES / "own_names.toml").read_text("utf-8")
    before = problem_from_text(text, "before.toml").generate(1).answers
    for word in ("shear_stress", "shear_flow"):
        monkeypatch.setitem(ASKS, word, ASKS["max_stress"])
    assert problem_from_text(text, "after.toml").generate(1).answers == before
    # R_B is a step of the beam's own solution, and max_moment is a word of today.
    renamed = text.replace("shear_flow", "R_B").replace("shear_stress", "max_moment")
    assert list(problem_from_text(renamed, "today.toml").generate(1).answers.values()) == list(before.values())


def test_verify_notes_an_answer_that_is_a_given_value_and_a_class_that_would_share():
    copied, shared = verify(problem_from_text(LEVER, "lever.toml"), range(2), "si", 2).notes
    assert "R is always the given value W" in copied and "is at most 12." in shared
    (copied,) = verify(grader.problem("simple-mixed-loads"), range(2), "si", 2).notes
    assert "x_max is always the given value b" in copied
    assert verify(grader.problem("overhang"), range(2), "si", 2).notes == []
