"""Any maths that an author can write is set, and none of it is taken for Typst's own markup."""

import io
import unicodedata

from hypothesis import given, settings
from hypothesis import strategies as st
from pypdf import PdfReader

from grader.hosts.paper.pdf import typeset
from grader.typesetting.notation import Token
from grader.typesetting.rich_text import maths
from grader.typesetting.typst import tree, words

QUIZ = {"title": "Maths", "paper": "a4", "tolerance": "1%"}


def set_in_key(*texts):
    answers = [{"label": "1", "symbol": [], "diagram": None, "answer": words((maths(text),))} for text in texts]
    question = {"number": 1, "title": "", "givens": [], "tolerance": "", "answers": answers}
    data = typeset("key", QUIZ, [{"id": "s001", "name": "", "questions": [question]}], 1)
    return "".join(unicodedata.normalize("NFKC", PdfReader(io.BytesIO(data)).pages[0].extract_text()).split())


def test_names_roots_and_brackets():
    assert "σtop=√EI1+⟨x−a⟩2" in set_in_key("sigma_top = sqrt(EI_1) + <x - a>^2")


def test_markup_is_only_shown():
    assert '#panic("x")&\\' in set_in_key('#panic("x") & \\')


def test_raised_digits_become_exponents():
    assert tree(Token("number", "8×10⁻³")) == ["upright", ["8×10", "−3"]]
    assert tree(Token("unit", "kN·m²/mm⁴")) == ["unit", ["upright", ["kN·m", "2"], ["/mm", "4"]]]


@settings(max_examples=8)
@given(
    st.lists(st.text("ab_1.^*()<>-+=|/\\#$&'\"²é\u0304 ", max_size=12) | st.text(max_size=5), min_size=25, max_size=25)
)
def test_anything_is_set(texts):
    assert "s001" in set_in_key(*texts)
