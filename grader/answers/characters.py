"""Greek letters and superscripts, for reading and for printing."""

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau upsilon phi "
    "chi psi omega"
)
GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδεζηθικλμνξοπρστυφχψω", strict=True))
GREEK |= {name.title(): letter.upper() for name, letter in GREEK.items()}
GREEK_NAMES = {letter: name for name, letter in GREEK.items()}

RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
# Tables for `str.translate`. Lowered text is for print, so it has a true minus sign.
SUPERSCRIPTS = str.maketrans("0123456789-", RAISED)
LOWERED = str.maketrans(RAISED, "0123456789−")
