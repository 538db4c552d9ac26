"""What comes before an exhibit's first section: its cover, title, title block and notice."""

from collections.abc import Iterator

from reports.exhibit.blocks import Cover, Exhibit, Facts

from . import pictures
from .package import WordPackage
from .text import TAB, paragraph, run


def opening(package: WordPackage, exhibit: Exhibit) -> Iterator[str]:
    if exhibit.cover:
        yield from _cover(package, exhibit, exhibit.cover)
    yield paragraph("ExhibitLabel", _label(exhibit), starts_page=exhibit.cover is not None)
    yield paragraph("Title", run(exhibit.title))
    yield from _facts("TitleBlock", exhibit.title_block)
    if exhibit.notice:
        yield paragraph("Notice", run(exhibit.notice))


def _cover(package: WordPackage, exhibit: Exhibit, cover: Cover) -> Iterator[str]:
    if cover.logo_png:
        yield paragraph("CoverText", pictures.logo(package, cover.logo_png, cover.firm_name))
    if cover.firm_name:
        address = run(f"\n{cover.firm_address}") if cover.firm_address else ""
        yield paragraph("CoverText", run(cover.firm_name, "Strong") + address)
    yield paragraph("CoverLabel", _label(exhibit))
    yield paragraph("CoverTitle", run(exhibit.title))
    yield from _facts("CoverFacts", [*exhibit.title_block, *cover.facts])
    if exhibit.notice:
        yield paragraph("Notice", run(exhibit.notice))


def _label(exhibit: Exhibit) -> str:
    return run(f"{exhibit.label}  ") + run("\u00a0DRAFT\u00a0", "Stamp") if exhibit.is_draft else run(exhibit.label)


def _facts(style: str, facts: Facts) -> Iterator[str]:
    for label, value in facts:
        yield paragraph(style, run(label, "FactLabel") + TAB + run(value))
