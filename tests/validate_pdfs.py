"""Makes each kind of PDF, with example data, and has veraPDF check it. `scripts/validate-pdfs` runs this."""

import io
import json
import subprocess
import sys
import tempfile
from dataclasses import replace
from datetime import date
from pathlib import Path

from PIL import Image

from reports.exhibit.document import html_by_part
from reports.exhibit.environment import EnvironmentAnswers
from reports.exhibit.faa import FaaFacts
from reports.exhibit.installer.sheet import installer_sheet_html
from reports.exhibit.logo import stored_logo
from reports.exhibit.memo import memo_html
from reports.exhibit.options import StudyOptions, TextExhibit
from reports.exhibit.pdf import WHOLE_SET, render_pdfs
from reports.exhibit.pdf.pieces import cut
from reports.exhibit.signs import signs_html
from reports.exhibit.snapshot import ApprovalRecord, Contents, FirmDetails, Signature
from stations.exposure.points import PointInputs
from tests.antennas import HUB, MARITIME, VSAT, antenna
from tests.audits import of_filing
from tests.helpers import snapshot_of, study_of
from tests.printed_sites import COMPOUND, drawn_study, ring

SIGNED = Signature("Zoë Øyen-Nguyễn", "Engineer", date(2026, 3, 4))
# PDF/A-2a asks little of the tags, so PDF/UA-1's rules test them. The files do not claim it, which its clause 5 wants.
PROFILES = {"2a": ("PDF/A-2a", ()), "ua1": ("PDF/UA-1", ("5",))}


def logo():
    Image.radial_gradient("L").convert("CMYK").save(upload := io.BytesIO(), "JPEG")
    return stored_logo(upload)


def documents():
    """For each kind of output, its HTML by part."""
    sited = antenna(HUB, min_elevation_deg=20, centerline_height_m=3, azimuth_from_deg=150, azimuth_to_deg=210)
    study = study_of(sited, protected=True, points=[PointInputs("Roof", 60, 180, 9)], contact="Operations, 555-0100")
    plain, approval = snapshot_of(study, preparer=SIGNED), ApprovalRecord(SIGNED)
    companions = Contents(
        environment=EnvironmentAnswers(included=True),
        faa=FaaFacts(included=True),
        texts={"text-1": TextExhibit("Exhibit D", "Item 37", "Łódź, Київ, 東京, 서울. ✓ 20 ℃, q̃ and i̊.")},
    )
    covered = replace(
        plain,
        contents=Contents(StudyOptions(cover=True, marking="Example", scope="One antenna.")),
        firm=FirmDetails("Example Engineering", "1 Main Street", logo()),
    )
    dishes = (antenna(VSAT, antenna=f"A{number}", power_w=2 + number / 10) for number in range(45))
    large = html_by_part(snapshot_of(study_of(*dishes, protected=True), contents=companions), None)
    assert len(cut(large["study"]).pieces) > 1
    moving = study_of(antenna(MARITIME), kind="in_motion", contact="Bridge, 555-0100")
    drawn = drawn_study(latitude=38.8, longitude=-104.7)
    failing = drawn_study(fences=[replace(COMPOUND, corners=ring(60, 4))])
    return {
        "draft": html_by_part(plain, None),
        "approved": html_by_part(plain, approval),
        "short": html_by_part(replace(plain, contents=Contents(StudyOptions(layout="short"))), approval),
        "cover": html_by_part(covered, approval),
        "set": html_by_part(replace(plain, contents=companions), approval),
        "large": large,
        "signs": {"signs": signs_html(moving)},
        "drawn": html_by_part(snapshot_of(drawn, preparer=SIGNED), approval),
        "installer": {"sheet": installer_sheet_html(drawn, SIGNED.on)},
        "installer-failing": {"sheet": installer_sheet_html(failing, SIGNED.on)},
        "memo": {"memo": memo_html(study.details, study.antennas[0], of_filing("vsat-1.2m"), SIGNED.name, SIGNED.on)},
    }


def written(folder):
    for kind, html in documents().items():
        for part, content in render_pdfs(html, each_part=True).items():
            path = folder / f"{kind if part == WHOLE_SET else f'{kind}-{part}'}.pdf"
            path.write_bytes(content)
            yield path


def broken_rules(paths, profile, waived_clauses):
    """For each file's name. One that veraPDF could not read has no result, which raises."""
    command = ["verapdf", "--format", "json", "--flavour", profile, *paths]
    report = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=False).stdout)["report"]
    return {
        Path(job["itemDetails"]["name"]).name: [
            f"{rule['clause']}-{rule['testNumber']}: {rule['description']}"
            for rule in job["validationResult"][0]["details"]["ruleSummaries"]
            if rule["clause"] not in waived_clauses
        ]
        for job in report["jobs"]
    }


def validate(folder):
    subprocess.run(["verapdf", "--version"], check=True)
    paths, is_valid = list(written(folder)), True
    for profile, (title, waived_clauses) in PROFILES.items():
        results = broken_rules(paths, profile, waived_clauses)
        for path in paths:
            broken = results[path.name]
            print(f"{title}  {path.name:24} {'FAILS' if broken else 'passes'}", *broken, sep="\n    ")
            is_valid &= not broken
    return is_valid


def main():
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(not validate(Path(sys.argv[1] if sys.argv[1:] else scratch)))
