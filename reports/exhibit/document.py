"""Each exhibit as HTML, from a snapshot and its approval alone. Previews and PDFs both come from here."""

import base64
from collections.abc import Sequence
from datetime import date
from functools import partial
from typing import Any

from radhaz_site.core.downloads import file_name
from stations.exposure import citations, display
from stations.exposure.description import inputs_of
from stations.exposure.limits import Category, Tier
from stations.exposure.regions import REGIONS
from stations.presentation import site, verdicts
from stations.presentation.drawings.beam_regions import beam_regions
from stations.presentation.drawings.density_plot import density_plot
from stations.presentation.drawings.site_figures import plans, side_views
from stations.study import KIND_LABELS, AntennaStudy, Study
from stations.typed.values import show_value

from . import faa, method, prose, summary, surroundings
from .environment import environmental_finding
from .margins import FOOT_LINE_PT, HEAD_LINE_PT, fitted_name
from .means import means_of_compliance
from .parameters import parameter_tables
from .pdf import WHOLE_SET
from .pdf.characters import with_field_names
from .snapshot import STUDY, ApprovalRecord, Part, Signature, Snapshot, parts_of
from .templating import render_template, template_path
from .typed_text import named_fields


def exhibit_html(
    snapshot: Snapshot, approval: ApprovalRecord | None, parts: Sequence[Part], stylesheets: Sequence[str] = ()
) -> str:
    """`stylesheets` are addresses for a browser; the PDF renderer brings its own."""
    context = _shared_context(snapshot, approval) | {"stylesheets": stylesheets}
    context["parts"] = [
        (part, template_path(_template(snapshot, part)), _part_context(snapshot, part)) for part in parts
    ]
    context["document_title"] = f"{parts[0].label}: {parts[0].title}, {snapshot.study.details.station}".rstrip(", ")
    return render_template("document", context)


def html_by_part(snapshot: Snapshot, approval: ApprovalRecord | None, key: str = WHOLE_SET) -> dict[str, str]:
    """One document for each exhibit, so that each counts its own pages."""
    parts = [part for part in parts_of(snapshot.contents) if key in (part.key, WHOLE_SET)]
    fields = partial(named_fields, snapshot, approval)
    return {part.key: with_field_names(exhibit_html(snapshot, approval, [part]), fields) for part in parts}


def pdf_name(snapshot: Snapshot, key: str, *, approved: bool) -> str:
    parts, details = parts_of(snapshot.contents), snapshot.study.details
    what = next((f"{p.label} {p.title}" for p in parts if p.key == key or len(parts) == 1), "All exhibits")
    revision = f"Rev {snapshot.revision}" if approved else f"Rev {snapshot.revision} DRAFT"
    return file_name(details.applicant, details.station, what, revision, extension="pdf")


def long_date(day: date) -> str:
    return f"{day:%B} {day.day}, {day.year}"


def _signature(signature: Signature | None) -> dict[str, str] | None:
    if signature is None:
        return None
    return {
        "name": signature.name,
        "title": signature.title,
        "name_and_title": ", ".join(filter(None, (signature.name, signature.title))),
        "date": long_date(signature.on),
    }


def _shared_context(snapshot: Snapshot, approval: ApprovalRecord | None) -> dict[str, Any]:
    details, logo = snapshot.study.details, snapshot.firm.logo_png
    place = []
    if details.latitude is not None and details.longitude is not None:
        place.append(f"{display.coordinate(details.latitude, 'NS')}, {display.coordinate(details.longitude, 'EW')}")
    if details.ground_elevation_m is not None:
        place.append(f"ground elevation {display.entered_length(details.ground_elevation_m)}")
    applicant = (
        details.applicant,
        snapshot.applicant_address,
        snapshot.applicant_frn and f"FRN {snapshot.applicant_frn}",
    )
    title_block = {
        "Applicant": " · ".join(filter(None, applicant)),
        "Station": " · ".join(filter(None, (details.station, KIND_LABELS[details.kind]))),
        "Call sign": " · ".join(
            filter(None, (details.call_sign, details.file_number and f"file {details.file_number}"))
        ),
        "Purpose": snapshot.contents.purpose.printed,
        "Antenna": _antenna_line(snapshot.study.antennas),
        "Location": details.address,
        "Coordinates" if details.place else "Site": verdicts.upper_first(" · ".join(place)),
        "Revision": f"{snapshot.revision}{'' if approval else ', draft'} · "
        + long_date(approval.approver.on if approval else snapshot.dated),
    }
    return {
        "snapshot": snapshot,
        "running_head": fitted_name(details.station, HEAD_LINE_PT),
        "running_foot": fitted_name(details.applicant, FOOT_LINE_PT),
        "options": snapshot.contents.options,
        "cite": citations,
        "tiers": list(Tier),
        "title_block": [(label, value) for label, value in title_block.items() if value],
        "logo": logo and f"data:image/png;base64,{base64.b64encode(logo).decode()}",
        "preparer": _signature(snapshot.preparer),
        "approver": _signature(approval.approver if approval else None),
        "approved_by_preparer": approval and approval.by_preparer,
    }


def _antenna_line(antennas: Sequence[AntennaStudy]) -> str:
    if len(antennas) != 1:
        return ""
    inputs = antennas[0].inputs
    return " · ".join(filter(None, (inputs.antenna, f"{inputs.make} {inputs.model}".strip())))


def _template(snapshot: Snapshot, part: Part) -> str:
    if part.key == STUDY:
        return snapshot.contents.options.layout
    return "text" if part.key in snapshot.contents.texts else part.key


def _part_context(snapshot: Snapshot, part: Part) -> dict[str, Any]:
    contents, study = snapshot.contents, snapshot.study
    if part.key == STUDY:
        return (
            _findings(snapshot)
            | _study(snapshot)
            | (_calculations(study.antennas) if contents.options.layout == "full" else {})
        )
    if part.key == "environment":
        return _findings(snapshot) | {
            "answers": [
                (spec.label, show_value(spec, given) or "Not answered")
                for spec, given in contents.environment.answers()
            ],
            "remarks": prose.paragraphs(contents.environment.remarks),
            "finding": environmental_finding(contents.environment, rf_complies=prose.complies(study)),
        }
    if part.key == "faa":
        return {
            "decision": faa.decide(contents.faa, study.details.ground_elevation_m),
            "facts": _faa_facts(contents.faa),
        }
    return {"paragraphs": prose.paragraphs(contents.texts[part.key].text)}


def _faa_facts(facts: faa.FaaFacts) -> list[tuple[str, str]]:
    return [
        (spec.label, display.entered_length(value) if spec.unit == "m" else show_value(spec, value))
        for name, spec in inputs_of(faa.FaaFacts).items()
        if name not in ("included", "label", "shielding") and (value := getattr(facts, name)) != spec.default
    ]


def _findings(snapshot: Snapshot) -> dict[str, Any]:
    study = snapshot.study
    many = len(study.antennas) > summary.ANTENNAS_PER_TABLE
    return {
        "overall": prose.overall_finding(study),
        "has_one_antenna": len(study.antennas) == 1,
        "verdicts": [] if many else verdicts.group_by_text(study.antennas, verdicts.all_sentences),
        "overview": summary.overview(study) if many else [],
        "point_verdicts": verdicts.site_sentences(study),
        "summaries": list(summary.summary_tables(study)),
        "limits": summary.limit_rows(study),
    }


def _study(snapshot: Snapshot) -> dict[str, Any]:
    options, antennas = snapshot.contents.options, snapshot.study.antennas
    is_full = options.layout == "full"
    return {
        "introduction": prose.introduction(snapshot.study),
        "own_introduction": prose.paragraphs(options.introduction),
        "earlier_approval_date": snapshot.changes and long_date(snapshot.changes.approved_on),
        "parameters": list(parameter_tables(antennas)),
        "has_cover": options.cover,
        "equations": [step for region in method.region_methods(antennas) for step in region.equations],
        "clearance": surroundings.clearance_section(antennas),
        "site": _site(snapshot.study, drawn=is_full),
        "categories": _categories(snapshot.study) if is_full else [],
        "means": means_of_compliance(snapshot),
        "unprotected_tiers": prose.unprotected_tiers(snapshot.study),
        "undertaking": prose.UNDERTAKING if options.undertaking else "",
        "precautions": prose.paragraphs(options.precautions),
        "notes": prose.paragraphs(options.notes),
        "scope": prose.paragraphs(options.scope),
        "conclusion": prose.conclusion(snapshot.study),
    }


def _categories(study: Study) -> list[tuple[Category, list[str]]]:
    return [(category, places) for category, places in site.places_by_category(study) if category is not Category.ONE]


def _site(study: Study, *, drawn: bool) -> dict[str, Any]:
    return {
        "pointings": site.pointing_rows(study) if site.has_plan(study) else [],
        "antennas_add": study.antennas_add,
        "points": [site.point_row(study, each) for each in study.points],
        "assumed": verdicts.antenna_names(names) if (names := [a.name for a in site.assumed_heights(study)]) else "",
        "plans": list(plans(study)) if drawn else [],
        "side_views": list(side_views(study)) if drawn else [],
    }


def _calculations(antennas: Sequence[AntennaStudy]) -> dict[str, Any]:
    single = antennas[0] if len(antennas) == 1 else None
    return {
        "regions": [
            (each, list(method.calculation_tables(single, [each.key], with_verdicts=True)) if single else [])
            for each in method.region_methods(antennas)
        ],
        "distance_equations": method.distance_equations(antennas),
        "explains": method.distance_symbols(antennas),
        "antennas": [
            {
                "name": antenna.name,
                "frequency_note": method.frequency_note(antenna),
                "sum_rows": method.sum_rows(antenna),
                "tables": list(
                    method.calculation_tables(
                        antenna, ["distances"] if single else [*REGIONS, "distances"], with_verdicts=False
                    )
                ),
                "plot": density_plot(antenna, 680, 290 if single else 235),
            }
            for antenna in antennas
        ],
        "sketch": _sketch(antennas),
        "angles": surroundings.ANGLES,
        "off_axis": list(surroundings.off_axis_rows(antennas)),
        "envelope": method.envelope_sentence(antennas),
    }


def _sketch(antennas: Sequence[AntennaStudy]) -> str:
    apertures = [(each, f.beam.aperture) for each in antennas for f in each.result.frequencies if f.beam.aperture]
    if not apertures:
        return ""
    antenna, aperture = apertures[0]
    if len(apertures) > 1:
        return beam_regions(antenna.inputs, "End of the near field", "Start of the far field", 680)
    return beam_regions(
        antenna.inputs, display.length(aperture.near_field_extent_m), display.length(aperture.far_field_start_m), 680
    )
