"""Each fault is caused in the fonts or in the file itself, and the renderer must refuse its own work."""

import io
import os
import shutil
import subprocess
import sys
import zlib

import pytest
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables._g_l_y_f import Glyph
from weasyprint.pdf.fonts import Font

from reports.exhibit import pdf
from reports.exhibit.pdf import RenderError, assembly, layout, press, render_pdfs
from stations.presentation.drawings import typeface
from stations.presentation.drawings.canvas import Canvas
from tests.helpers import pdf_pages

HTML = {"study": "<p>Density <i>η P</i> <b>Exceeds <i>twice</i></b> 東</p>"}
WORDS = "Density η P Exceeds twice 東"


def first_page():
    return pdf_pages(render_pdfs(HTML)["all"])[0]


def test_a_killed_renderer_leaves_nothing_behind_and_the_system_s_fonts_change_nothing(tmp_path):
    (tmp_path / "fonts.conf").write_text("<fontconfig/>")
    (scratch := tmp_path / "scratch").mkdir()
    script = (
        "import os, sys; from reports.exhibit.pdf import render_pdfs; "
        f"sys.stdout.buffer.write(render_pdfs({HTML!a})['all']); sys.stdout.flush(); os.kill(os.getpid(), 9)"
    )
    environment = os.environ | {"TMPDIR": str(scratch), "FONTCONFIG_FILE": str(tmp_path / "fonts.conf")}
    killed = subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True, check=False)
    assert (killed.returncode, killed.stderr, list(scratch.iterdir())) == (-9, b"", [])
    assert killed.stdout == render_pdfs(HTML)["all"]
    assert WORDS in pdf_pages(killed.stdout)[0]
    assert b"Lato-Bold-Italic" in b"".join(map(unpacked, killed.stdout.split(b"\nstream\n")))


def unpacked(stream):
    try:
        return zlib.decompressobj().decompress(stream)
    except zlib.error:
        return b""


def test_a_font_that_vanishes_under_a_running_renderer_is_refused_until_it_is_back(tmp_path, monkeypatch, request):
    original, copy = typeface.FACE_FILES["Italic"], tmp_path / "Lato-Italic.ttf"
    shutil.copy(original, copy)
    monkeypatch.setitem(typeface.FACE_FILES, "Italic", copy)
    layout._options.cache_clear()
    request.addfinalizer(layout._options.cache_clear)
    render_pdfs({"study": "<p>Upright"})
    copy.unlink()
    with pytest.raises(RenderError, match="not kept, because the font Lato-Italic"):
        first_page()
    with pytest.raises(RenderError, match=r"Lato-Italic\.ttf cannot be read"):
        first_page()
    shutil.copy(original, copy)
    assert WORDS in first_page()


def without_an_outline(content):
    font, changed = TTFont(io.BytesIO(content)), io.BytesIO()
    font["glyf"][font.getBestCmap()[ord("η")]] = Glyph()
    font.save(changed)
    return changed.getvalue()


@pytest.mark.parametrize("damage", [without_an_outline, lambda content: content[:300], lambda content: b""])
def test_a_font_that_is_embedded_damaged_is_refused(damage, monkeypatch):
    subset = Font.subset

    def damaging(font, *arguments):
        subset(font, *arguments)
        if font.name.endswith(b"Lato-Italic"):
            font.file_content = damage(font.file_content)

    monkeypatch.setattr(Font, "subset", damaging)
    with pytest.raises(RenderError, match=r"not kept, because (the font Lato-Italic|page 1 has lost text \(“[ηP])"):
        first_page()


def test_a_line_that_is_missing_from_the_page_is_refused(monkeypatch):
    add_page = assembly._add_page

    def losing_a_line(file, page, *arguments):
        page.layers[0] = zlib.compress(zlib.decompress(page.layers[0]).replace(b"] TJ", b"] n", 1))
        add_page(file, page, *arguments)

    monkeypatch.setattr(assembly, "_add_page", losing_a_line)
    with pytest.raises(RenderError, match="page 1 has lost text"):
        first_page()


def test_a_file_that_is_cut_short_is_refused(monkeypatch):
    monkeypatch.setattr(press, "assembled", lambda *arguments: assembly.assembled(*arguments)[:900])
    with pytest.raises(RenderError, match="cannot be opened"):
        first_page()


def test_a_box_that_no_earlier_check_saw_is_refused():
    with pytest.raises(RenderError, match="gave boxes for “א”"):
        render_pdfs({"study": "<style>p::after { content: '\\5d0' }</style><p>Aleph"})


def test_a_figure_that_fails_to_draw_is_refused():
    canvas = Canvas(100, 100, "A broken drawing")
    canvas.path("M0 0 A5 five")
    with pytest.raises(RenderError, match="could not be drawn"):
        render_pdfs({"study": f"<figure>{canvas.svg()}</figure>"})


def test_the_version_follows_the_stylesheet(tmp_path, monkeypatch):
    before = pdf.renderer_version()
    shutil.copy(pdf.STYLESHEET, copy := tmp_path / "exhibit.css")
    monkeypatch.setattr(pdf, "STYLESHEET", copy)
    assert pdf.renderer_version.__wrapped__() == before
    copy.write_text("p { color: red }")
    assert pdf.renderer_version.__wrapped__() != before
