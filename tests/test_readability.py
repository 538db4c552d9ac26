"""Rules for the source that no formatter checks."""

import ast
import re
from pathlib import Path

ROOT = Path(__file__).parents[1]
TEMPLATES = sorted(ROOT.glob("templates/**/*.html"))
ASSETS = sorted([*ROOT.glob("static/**/*.css"), *ROOT.glob("static/**/*.js")])
SOURCES = sorted(path for package in ("radhaz_site", "stations", "reports") for path in ROOT.glob(f"{package}/**/*.py"))
COMPUTING = re.compile(r"\{% (?:el)?if [^%]*(?:[=!]=|[<>]| in | is )|\|(?:add|divisibleby)\b|\{% widthratio")
# A word after a backtick, colon or slash is a key or a route, which keeps its spelling.
NOT_OUR_WORDS = re.compile(
    r"(?<![`:/])\b(behaviour|catalogue|cautious|centre|colour|grey|labelled|licence|mend|metre|modelled|neighbour"
    r"|recognis(?:e|ed|ing)|tick|ticked|its working|the working is)s?\b",
    re.IGNORECASE,
)


def lines_matching(paths, is_fault):
    assert paths
    return [
        f"{path.relative_to(ROOT)}:{number}"
        for path in paths
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1)
        if is_fault(line)
    ]


def test_no_line_of_a_template_style_or_script_is_over_120_characters():
    assert lines_matching([*TEMPLATES, *ASSETS], lambda line: len(line) > 120) == []


def test_templates_neither_compare_nor_compute():
    assert COMPUTING.search("{% if rows|length < 13 %}")
    assert lines_matching(TEMPLATES, COMPUTING.search) == []


def is_condition(node):
    if isinstance(node, ast.Call):
        return getattr(node.func, "id", "") in ("bool", "any", "all")
    return isinstance(node, ast.Compare | ast.BoolOp) or (
        isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Not)
    )


def multiplies_text(node):
    """Such as `"s" * (count > 1)`. Repeating a space to indent is fine."""
    if not (isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult)):
        return False
    if isinstance(node.left, ast.Constant):
        return isinstance(node.left.value, str) and node.left.value != " "
    return isinstance(node.left, ast.JoinedStr) or (isinstance(node.left, ast.List) and is_condition(node.right))


def test_no_text_is_multiplied_by_a_condition():
    assert multiplies_text(ast.parse('"open" * is_open', mode="eval").body)
    found = [
        f"{path.relative_to(ROOT)}:{node.lineno}"
        for path in SOURCES
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if multiplies_text(node)
    ]
    assert found == []


def sentences_in(path):
    """The string literals of a module that hold several words, and so are not stored keys or header spellings."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Constant) and isinstance(node.value, str) and len(node.value.split()) > 2:
            yield node.value


def test_pages_messages_and_docs_use_us_spelling_and_plain_words():
    assert NOT_OUR_WORDS.search("Mend the input")
    prose = [*TEMPLATES, *ASSETS, *ROOT.glob("docs/*.md"), ROOT / "README.md"]
    assert lines_matching(prose, NOT_OUR_WORDS.search) == []
    # A migration may look for the words that an earlier release stored.
    current = [path for path in SOURCES if "migrations" not in path.parts]
    assert [text for path in current for text in sentences_in(path) if NOT_OUR_WORDS.search(text)] == []
