"""Variants whose answers are easy to work by hand."""

import grader


def overhang(**options):
    """R_A 43.75 kN, R_B 16.25 kN, M_A -30 kN*m, x_max 6.25 m, M_max 26.406 kN*m, x_contra 3 m."""
    values = {"P": "20 kN", "a": "1.5 m", "L": "8 m", "w": "5 kN/m"}
    return grader.problem("overhang").generate(values=values, **options)


def cantilever():
    """R_A 24 kN, M_A -124 kN*m, M_C -80 kN*m."""
    return grader.problem("cantilever").generate(values={"L": "6 m", "a": "2 m", "w": "2 kN/m", "P": "20 kN"})


def galileo():
    """R_A 10 kN, M_A -50 kN*m, sigma_max 12.5 MPa."""
    return grader.problem("galileo").generate(values={"P": "10 kN", "L": "5 m", "b": "150 mm", "h": "400 mm"})


def t_section(**options):
    """y_bar 28.167 mm, I 55,614.6 mm^4, sigma_top -212.77 MPa, sigma_bottom 506.46 MPa."""
    values = {"b_f": "40 mm", "t_f": "5 mm", "t_w": "5 mm", "h_w": "35 mm", "M": "1000 N*m"}
    return grader.problem("t-section").generate(values=values, **options)


def statuses(variant, answers, **options):
    verdicts = grader.grade(variant, answers, **options).parts
    return [str(verdicts[name].status) for name in answers]
