"""The words that students write beside an answer, by what each does to it."""

import re


def words_in(text: str) -> frozenset[str]:
    return frozenset(text.split())


def _by_spelling(table: str) -> dict[str, str]:
    return {word: row.split()[0] for row in table.split("|") for word in row.split()}


# Each row is a word and its other spellings. Rows come in opposite pairs.
_SENSE_ROWS = """
tension tens tensile tensioned pull pulling pulls
| compression comp compr compressive compressed compresses compressing
| sagging sag sags sagged | hogging hog hogs hogged
| up upward upwards uplift lifts lifted rise rises rising raised
| down downward downwards sink sinks sinking droop droops drop drops dropped fall falls falling lowered
| clockwise cw | anticlockwise ccw acw counterclockwise
| right rightward rightwards rhs | left leftward leftwards lhs
| longer lengthens lengthened lengthening elongation elongates elongated elongating extension extends extended
  stretch stretches stretched stretching expansion expands
| shorter shortens shortened shortening contraction contracts contracted contracting shrinks shrinkage shrinking
| increase increases increased increasing gain gains grows
| decrease decreases decreased decreasing reduction reduces reduced loss
| positive pos | negative neg | withload | againstload
"""
SENSES = frozenset(_by_spelling(_SENSE_ROWS).values())
_ORDERED = [row.split()[0] for row in _SENSE_ROWS.split("|")]
OPPOSITE = {sense: _ORDERED[index ^ 1] for index, sense in enumerate(_ORDERED)}

_PLACE_ROWS = """
top upper topmost uppermost | bottom lower underside soffit bottommost foot | base | apex vertex peak | flat straight
| crown curved arc | outer outside outermost extreme exterior | back heel | flange flanges | web stem | diameter
| middle centre center midpoint mid halfway central | midspan | origin start | end ends
| free overhanging unsupported tip tips toe toes
| wall fixed clamped clamp root fixity encastre | pin pinned hinge | roller prop | support supports supported
| load loads force forces | couple
"""
# These say nothing of the value, nor of which place is meant.
FILLERS = words_in("""
    very
    the an its it this that which there here and also then so thus hence therefore ie is are was be being equals
    equal occurs occurring occur acts acting act located lies lying measured taken taking take of just immediately
    directly exactly face faces fibre fibres fiber fibers edge edges side sides surface surfaces section beam bar
    shaft member point points position location place distance hand line level corner corners vertically
    horizontally applied concentrated cross triangle semicircle channel tee away we get have has gives my answer
    result final value total approx approximately roughly around nearly rounded ans say only same
""")
_HARMLESS = """
    max maximum min minimum greatest largest biggest highest least smallest local global absolute magnitude size
    constant uniform uniformly distributed udl everywhere all whole entire both each either overall net resultant
    reaction reactions shear shearing bending moment moments stress stresses strain deflection deflects deflected
    displacement moves goes gets becomes slope rotation rotates turns turning angle twist twists torque torsional
    stiffness curvature radius energy stored elastic area modulus second polar inertia centroid centroidal neutral
    axis axes na strong weak major minor horizontal vertical normal axial internal external change changes length
    span overhang width depth height wide deep long high thick tall direction sense sign convention allowable
    allowed permissible safe limit limiting capacity governs governing controls critical ok okay fine satisfied
    passes acceptable adequate dimensionless unitless ratio original undeformed undeflected initial inner bore
    inside interior contraflexure inflection inflexion first pure linear linearly parabolic quadratic cubic curve
    diagram symmetric symmetrical symmetry conjugate real intensity rod pushes pushing hold holds holding shown
    drawn expected required assumed valid otherwise else elsewhere region segment portion part
    directed pointing points causing causes producing means meaning got found find think calculated obtained main
    until fixing restraining reacting slopes sloping tilts rotating rotated deflecting moving governed including
    includes incl included self own weight parallel theorem formula equation method equilibrium statics flexure
    flexural boundary condition conditions yield well safely can carry carries will would should must has have
    still again too always case sum share shares carried material steel timber respectively dimension amount
    component components
"""
# Each opens a phrase that says where, or one that says why.
PLACE_OPENERS = words_in("""
    at on in over under above below from about along across near between within throughout through for with beyond
    past before after
""")
REASON_OPENERS = words_in("because since as by due using via check checks where when if given assuming cf")
# These could change an answer in ways that are not followed.
UPSETTING = re.compile(
    r"(?i)\b(?:not?|nor|or|than|more|less|times|twice|doubled?|halved|opposite|reversed?|minus|plus|thousands?"
    r"|millions?|billions?|except|but|maybe|perhaps|instead|wrong|other|units|never|cannot|sideways)\b|n't"
)
USUAL = {
    **{word: word for word in (*FILLERS, *_HARMLESS.split(), *PLACE_OPENERS, *REASON_OPENERS, "to", "or")},
    **_by_spelling(_SENSE_ROWS),
    **_by_spelling(_PLACE_ROWS),
    **_by_spelling("below beneath underneath | to towards toward"),
}

_LOAD = r"(?:the )?(?:applied |point )?(?:load(?:ing)?s?|forces?|P\b)(?: P\b)?"
# Each is a pattern, in any letter case, and the words that stand for it.
PHRASES = (
    (r"\b(?:anti|counter)[- ]clock[- ]?wise|\b[ac]\.c\.w\b\.?|[↺⟲⤹↶⤿]", " anticlockwise "),
    (r"\bclock[- ]wise|\bc\.w\b\.?|[↻⟳⤸↷⤾]", " clockwise "),
    (r"\+ ?[↑⬆]|[↑⬆] ?\+(?! ?[\w.])", " up positive "),
    (r"[↑⬆⇑▲]", " up "),
    (r"[↓⬇⇓▼]", " down "),
    (r"\bin (?:the )?(?:\+ ?|positive )y[- ]dir(?:ection)?\b", " up "),
    (r"\bin (?:the )?(?:- ?|negative )y[- ]dir(?:ection)?\b", " down "),
    (r"\bin (?:the )?(?:\+ ?|positive )x[- ]dir(?:ection)?\b", " to the right "),
    (r"\bin (?:the )?(?:- ?|negative )x[- ]dir(?:ection)?\b", " to the left "),
    (r"\bfrom x ?= ?0(?![\d.,]| to)", " from the origin "),
    (r"(?:→|⇒|=>|->|∴)(?= ?[-+]?[\w.(])", " so "),
    (r"→", " to the right "),
    (r"←", " to the left "),
    (r"\( ?[+]? ?ve ?\)|\+ ?ve\b|\(\+\)(?! ?[\d.])", " positive "),
    (r"- ?ve\b|\(-\)(?! ?[\d.])", " negative "),
    (r"(?<![\w/])(?:t ?(?:/|&|or|and) ?c|c ?(?:/|&|or|and) ?t)(?= ?\)| *$)", "tension and compression"),
    (r"\b(tens\w*|comp\w*) ?(?:/|&|or) ?(?:tens|comp)\w*", "tension and compression"),
    (r"\b(?:top|bottom) ?(?:/|&|or) ?(?:top|bottom)\b", "both faces"),
    (rf"\b(?:(?:in )?(?:the )?(?:same )?direction (?:of|as)|same (?:way|sense) as) {_LOAD}", " withload "),
    (rf"\b(?:opposite(?: to)?|opposing|against) {_LOAD}", " againstload "),
    (r"\bi\.e\b\.?|\bthat is\b|(?<=[,(]) ?ie\b", " so "),
    (r"\bn\.a\b\.?", " neutral axis "),
    (r"\b(?:w\.?r\.?t\b\.?|relative to|with respect to)", " from "),
    (r"\bmid[- ]?span\b|\b(?:middle|cent(?:re|er)) of (?:the )?span", " midspan "),
    (r"\bmid[- ](?:point|depth|height|length|way)\b|\bhalf[- ]way\b", " middle "),
    (r"\b(?:built[- ]in|fixed|clamped) (?:end|support)\b", " wall "),
    (r"(?<=left)[- ]?(?:hand|most)\b|(?<=right)[- ]?(?:hand|most)\b", ""),
    (r"\b(?:no|without) (?:units?|dimensions?)\b|\bnon-?dimensional\b|\bpure number\b", " unitless "),
    (r"\b(?:per unit length|run)\b|(?<=metre) length|(?<=meter) length|(?<=foot) length", ""),
    (r"\b(?:zero|no)[- ](?=shear|moment|slope|deflection|rotation|load|horizontal|axial|displacement)", ""),
    (r"\bthan (?:before|(?:the |its )?original)|(?<=[a-z]{2})'s\b|\bof the [TI]\b|\[-\]|^I (?=[a-z]{3})", " "),
    (r"(\d ?[a-z]+) lower(?= *$| *[,)])", r"\1 down "),
    (r"(\d ?[a-z]+) higher(?= *$| *[,)])", r"\1 up "),
    (r"\bconcave up(?:wards?)?\b", " sagging "),
    (r"\bconcave down(?:wards?)?\b", " hogging "),
    (r"\b(?:datum|origin|reference) (?:is )?at\b|\boff(?= the )", " from "),
    (r"(?<=[,(;]) ?(?:magnitude|\|\w+\| ?=)(?= ?\d)", " check "),
    (r" (?:--|/) (?=[a-z]{2,} *$)(?=up|down|sag|hog|tens|comp)", ", "),
    (r"(?<![\w.])(?:(?:correct )?to )?\d ?(?:s\.? ?f|d\.? ?p|sig(?:nificant|\.)? ?fig(?:ure)?s?)\b\.?", ""),
    (r"\b(?:about|approx(?:imately|\.)?|circa) (?=[-+]?[\d.])|[✓✔]", ""),
    (r"(?<=\b[xyz])(?:-[xyz])?-(?=axis)|(?<=[a-z]{4})-(?=axis|section|end|fib|face)", " "),
    (r"\b(max|min|approx|comp|tens)\.(?!\d)", r"\1"),
    (r"@", " at "),
    (r"\( *\)", " "),
)
