"""`grader solve`, against values worked by statics and from the standard tables."""

import json
import os
import subprocess
import sys

import pytest

from grader.hosts.cli.app import main

OVERHANG = """
length = "5 m"
supports = [{ type = "pin", at = "1 m" }, { type = "roller", at = "5 m" }]
loads = [
  { type = "point", at = "0 m", force = "2 kN" },
  { type = "distributed", from = "1 m", to = "5 m", intensity = "3 kN/m" },
]
"""
CANTILEVER = """
title = "Joist <b>7</b>"
length = "10 ft"
E = "1500 ksi"
supports = [{ type = "fixed", at = "10 ft" }]
loads = [{ type = "point", at = "0 ft", force = "400 lb" }]
section = { type = "rectangle", width = "3 in", height = "8 in" }
"""
ANGLE = """
section = { type = "angle", width = "4 m", height = "4 m", thickness = "1 m" }
bending = { M_z = "1 N*m", points = [["0 m", "0 m"]] }
"""


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Solve a file with this text, and give the exit status and both outputs."""

    def solve(text, *options):
        monkeypatch.chdir(tmp_path)
        (tmp_path / "beam.toml").write_text(text, "utf-8")
        monkeypatch.setattr(sys, "argv", ["grader", "solve", "beam.toml", *options])
        try:
            main()
        except SystemExit as ended:
            return ended.code, *capsys.readouterr()
        return 0, *capsys.readouterr()

    return solve


def test_json_is_in_si_base_units(run):
    status, out, err = run(OVERHANG, "--json", "--at", "3", "--at", "1000 mm")
    data = json.loads(out)

    assert (status, err) == (0, "")
    assert data["reactions"] == [{"at": 1, "force": 8500}, {"at": 5, "force": 5500}]
    assert data["max_moment"] == pytest.approx({"at": 5 - 5.5 / 3, "value": 5500**2 / 6000})
    assert data["min_moment"] == {"at": 1, "value": -2000}
    assert data["contraflexure"] == pytest.approx([4 / 3])
    assert [(p["at"], p["shear"], p["moment"]) for p in data["points"]] == [
        (3, [500, 500], [5000, 5000]),
        (1, [-2000, 6500], [-2000, -2000]),
    ]


def test_without_a_rigidity_nothing_passes_for_a_deflection(run):
    data = json.loads(run(OVERHANG, "--json", "--at", "3")[1])

    assert "max_abs_deflection" not in data and "deflection" not in data["points"][0]
    assert data["points"][0]["EI_deflection"] == pytest.approx(-5 * 3000 * 4**4 / 384 + 2000 * 4**2 / 16)


def test_a_section_supplies_the_second_moment(run):
    data = json.loads(run(CANTILEVER, "--json")[1])

    assert data["max_abs_deflection"] == pytest.approx({"at": 0, "value": -400 * 120**3 / (3 * 1.5e6 * 128) * 0.0254})
    assert data["max_tension"] == {"value": pytest.approx(1500 * 6894.757), "at": 3.048, "fibre": "top"}


def test_unsymmetric_bending(run):
    data = json.loads(run(ANGLE, "--json")[1])
    centroid, second, product = 19 / 14, 793 / 84, -36 / 7

    assert (data["section"]["I_z"], data["section"]["I_yz"]) == pytest.approx((second, product))
    assert data["bending"]["points"][0]["stress"] == pytest.approx(centroid / (second + product))


def test_the_tables_are_in_the_files_units(run):
    lines = [" ".join(line.split()) for line in run(CANTILEVER, "--at", "5")[1].splitlines()]

    assert {
        "A (fixed) 10 ft 400 lb 4000 lb·ft clockwise",
        "Greatest sagging moment none",
        "Greatest deflection −1.2 in 0 ft",
        "Moment −2000 lb·ft −2000 lb·ft",
        "0 < x < 10 −400 −400x",
        "I_z (about the level axis) 128 in⁴",
        "Greatest tension 1500 psi 10 ft top",
    } <= set(lines)


def test_an_output_that_lacks_our_signs_gets_ascii(tmp_path):
    (tmp_path / "beam.toml").write_text(CANTILEVER)
    command = [sys.executable, "-m", "grader", "solve", str(tmp_path / "beam.toml")]
    out = subprocess.run(command, capture_output=True, check=True, env={**os.environ, "PYTHONIOENCODING": "cp1252"})

    assert all(text in out.stdout.decode("ascii") for text in ("-4000 lb*ft", "128 in^4"))


@pytest.mark.parametrize(("text", "figures"), [(OVERHANG, 1), (CANTILEVER, 3), (ANGLE, 2)])
def test_the_page_stands_alone(run, tmp_path, text, figures):
    assert run(text, "--html", "out/key.html")[0] == 0
    page = (tmp_path / "out/key.html").read_text("utf-8")

    assert page.count("<figure>") == figures
    assert not any(mark in page for mark in ("<script", "<link", "src=", "<b>7"))


def test_symbols_on_the_page_have_real_subscripts(run, tmp_path):
    run(ANGLE, "--html", "key.html")
    page = (tmp_path / "key.html").read_text("utf-8")

    assert "<i>I</i><sub>yz</sub>" in page and "<i>M</i><sub>z</sub>" in page and "&lt;i&gt;" not in page


def test_a_crowded_beam_gets_its_tables_alone(run, tmp_path):
    loads = "".join(f'{{ type = "point", at = "{at} cm", force = "1 N" }},' for at in range(100))
    run(OVERHANG.replace("loads = [", f"loads = [{loads}"), "--html", "key.html")
    page = (tmp_path / "key.html").read_text("utf-8")

    assert "is not drawn" in page and "Reactions" in page and "<figure>" not in page


@pytest.mark.parametrize(
    ("text", "options", "says"),
    [
        (OVERHANG.replace('"0 m"', '"7 m"'), ["--json"], "loads[1].at: Load 1 is off the beam"),
        (OVERHANG, ["--at", "6"], "--at: 6 is off the beam, which runs from 0 to 5 m."),
        (OVERHANG, ["--at", "2 kN"], "--at: “2 kN” is a force, but a length is needed."),
        (ANGLE, ["--at", "1"], "--at: This file has no beam"),
        (OVERHANG, ["--html", "beam.toml"], "The page would overwrite the file"),
    ],
)
def test_an_error_is_one_plain_line(run, tmp_path, text, options, says):
    status, out, err = run(text, *options)

    assert (status, out, err.count("\n")) == (2, "", 1)
    assert err.startswith(f"beam.toml: {says}")
    assert (tmp_path / "beam.toml").read_text("utf-8") == text
