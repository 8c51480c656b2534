"""Where the labels really fall, as a browser and as Typst set them."""

import json
import re
import subprocess
from shutil import which

import pytest
import typst

import grader
from grader.presenting.solution import solution
from grader.presenting.statement import statement
from grader.problem_files.bank import problem_ids
from grader.typesetting.figures.figure import Figure
from tests.conftest import missing
from tests.members.figures.cases import SCENES, draw, random_beam_scene, random_section_scene

# A label's box is its whole line of type. The band that the letters fill is that, less the room for accents and tails.
FIND_FAULTS = """() => [...document.querySelectorAll("svg")].map(svg => {
  const faults = [], frame = svg.getBoundingClientRect();
  const labels = [...svg.querySelectorAll("text")].map(text => [text, text.getBoundingClientRect()]);
  const lines = [...svg.querySelectorAll("path[stroke]")].map(path => [path, path.getBBox()]);
  labels.forEach(([text, a], index) => {
    const name = text.textContent;
    if (a.left < frame.left - 0.5 || a.right > frame.right + 0.5 || a.top < frame.top || a.bottom > frame.bottom)
      faults.push(`${name} leaves the picture`);
    for (const [other, b] of labels.slice(0, index))
      if (Math.min(a.right, b.right) - Math.max(a.left, b.left) > 0 &&
          Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1)
        faults.push(`${name} overlaps ${other.textContent}`);
    const box = text.getBBox(), baseline = text.y.baseVal[0].value, band = [];
    for (let x = box.x + 1; x < box.x + box.width - 1; x += 0.7) band.push({x, y: baseline - 4});
    for (let y = baseline - 9; y < baseline; y += 0.7) band.push({x: box.x + box.width / 2, y});
    const near = b =>
      b.x < box.x + box.width && box.x < b.x + b.width && b.y < baseline && baseline - 9 < b.y + b.height;
    if (lines.some(([path, b]) => near(b) && band.some(point => path.isPointInStroke(point))))
      faults.push(`${name} is crossed by a line`);
  });
  return faults;
})"""


@pytest.fixture(scope="module")
def faults(browser):
    """What is wrong with each of some named SVGs."""
    page = browser.new_page()

    def find(svgs):
        page.set_content("".join(f"<div>{svg}</div>" for svg in svgs.values()))
        return {name: found for name, found in zip(svgs, page.evaluate(FIND_FAULTS), strict=True) if found}

    yield find
    page.close()


def test_the_check_finds_each_kind_of_fault(faults):
    svg = '<svg width="99" height="99"><text x="10" y="30">one</text>{}</svg>'.format
    assert faults(
        {
            "clear": svg('<text x="50" y="30">two</text><path d="M0 50H99" stroke="red"/>'),
            "over": svg('<text x="20" y="38">two</text>'),
            "out": svg('<text x="90" y="60">two</text>'),
            "crossed": svg('<path d="M15 0V99" stroke="red" stroke-width="0.8"/>'),
        }
    ) == {"over": ["two overlaps one"], "out": ["two leaves the picture"], "crossed": ["one is crossed by a line"]}


def test_labels_are_clear_in_textbook_and_awkward_scenes(faults):
    assert faults({name: draw(scene).svg for name, scene in SCENES.items()}) == {}


@pytest.mark.parametrize("scene", [random_beam_scene, random_section_scene])
def test_labels_are_clear_in_random_scenes(faults, scene):
    assert faults({seed: draw(scene(seed)).svg for seed in range(60)}) == {}


@pytest.mark.parametrize("name", problem_ids())
def test_labels_are_clear_in_the_bank(faults, name):
    svgs = {}
    for seed, units in enumerate(("si", "us", "si", "us")):
        variant = grader.problem(name).generate(seed, units)
        worked = [block for stage in solution(variant) for block in stage.blocks if isinstance(block, Figure)]
        for index, figure in enumerate([*statement(variant).figures, *worked]):
            svgs[f"seed {seed}, {units}, figure {index + 1}"] = figure.svg
    assert svgs
    assert faults(svgs) == {}


def test_typst_sets_every_label_inside_the_picture_with_only_its_own_fonts(tmp_path):
    if not which("pdftotext"):
        missing("pdftotext is not on PATH")
    figures = [draw(scene) for scene in SCENES.values()]
    pages = (f"#image(bytes({json.dumps(f.svg, ensure_ascii=False)}), width: {f.width}pt)" for f in figures)
    source = "#set page(width: auto, height: auto, margin: 20pt)\n" + "#pagebreak()".join(pages)
    (tmp_path / "figures.pdf").write_bytes(typst.compile(source.encode(), ignore_system_fonts=True))
    read = subprocess.run(["pdftotext", "-bbox", tmp_path / "figures.pdf", "-"], capture_output=True, check=True)
    for name, figure, page in zip(SCENES, figures, read.stdout.decode().split("<page ")[1:], strict=True):
        words = re.findall(r'xMin="(.+?)".*? xMax="(.+?)".*?>(.*?)</word>', page)
        written = "".join(re.findall(r">([^<]+)<", figure.svg))
        assert sorted("".join("".join(word for _, _, word in words).split())) == sorted("".join(written.split())), name
        assert all(float(left) >= 19 and float(right) <= figure.width + 21 for left, right, _ in words), name
