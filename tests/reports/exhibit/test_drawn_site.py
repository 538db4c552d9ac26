"""What an exhibit prints of a drawn site."""

from dataclasses import replace

from reports.exhibit.document import html_by_part
from reports.exhibit.options import StudyOptions
from reports.exhibit.pdf import WHOLE_SET, render_pdfs
from reports.exhibit.readiness import blockers
from reports.exhibit.snapshot import Contents, Signature
from reports.exhibit.typed_text import texts_to_check
from reports.service.exhibit_size import is_large
from stations.exposure.limits import Tier
from stations.study.assessment import Coverage, SurfaceAssessment, SurfaceKind, WorstPlace
from stations.study.compliance import assessment_of
from stations.study.plan.records import Fence
from tests.antennas import VSAT, antenna
from tests.helpers import HOSTILE, pdf_pages, snapshot_of, study_of, text_of
from tests.printed_sites import COMPOUND, OFFICE, SHED, TOWER, drawn_study, hub


def exhibit_text(study):
    return text_of(html_by_part(snapshot_of(study), None)["study"])


def frozen_with(study, *surfaces):
    return replace(study, assessment=replace(assessment_of(study), surfaces=surfaces))


def worst_place(share, *by_antenna):
    return WorstPlace(-3.04, -34, 7.26, {Tier.PUBLIC: share, Tier.OCCUPATIONAL: share / 5}, by_antenna)


def test_a_wall_in_the_beam_exceeds_and_untested_surfaces_say_why():
    text = exhibit_text(drawn_study(buildings=[SHED, TOWER]))
    # In the near field, 16 × 0.65 × 100 W / (π × 2.4²) is 5.75 mW/cm².
    assert "2. Tower, walls The public 575% general population Exceeds" in text
    assert "A1: 575% Not allowed." in text
    assert "1. Equipment shed, roof 3 m (9.84 ft) high No one – – Not tested, as no one can be there" in text
    assert "No credit is taken for shielding" in text


def test_verdicts_are_those_of_the_frozen_assessment():
    covered = (Coverage("roof", Tier.PUBLIC, ("signs", "locked_roof"), is_met=True),)
    roof = SurfaceAssessment(
        covered,
        kind=SurfaceKind.ROOF,
        building="Office",
        tier=Tier.OCCUPATIONAL,
        worst=worst_place(2.2, ("A1", 2.0), ("A2", 0.2)),
    )
    walls = SurfaceAssessment(kind=SurfaceKind.WALLS, building="Office", worst=worst_place(0.04, ("A1", 0.04)))
    text = exhibit_text(frozen_with(drawn_study(buildings=[OFFICE]), roof, walls))
    assert (
        "Trained workers only 44.0% occupational (220% general population) Meets 3 m west, 34 m south, 7.3 m up "
        "A1: 40.0% Signs, locked roof"
    ) in text
    assert "1. Office, walls The public 4.00% general population Meets 3 m west, 34 m south, 7.3 m up None None" in text


def test_a_fence_s_row_gives_its_size_and_its_nearest_approach_rounded_down():
    turned = Fence("Rail", ((-10, -44), (-6, -41), (-9, -37), (-13, -40)), building_id=OFFICE.id, id=9)
    text = exhibit_text(drawn_study(fences=[COMPOUND, turned]))
    assert "1. Compound The ground 20.0 m (65.7 ft) by 16.0 m (52.5 ft) 72.00 m (236.2 ft) 4 sides" in text
    assert "6.00 m (19.6 ft) to A1, inside it" in text
    assert "2. Rail The roof of “Office” 5.00 m (16.5 ft) by 5.00 m" in text
    assert "38.0 m (124 ft) to A1, outside it" in text
    assert "no credit for any fence" not in text
    assert "no credit for any fence" in exhibit_text(drawn_study(measures="signs"))


def test_a_station_with_nothing_drawn_gains_no_table():
    text = exhibit_text(study_of(hub(), protected=True))
    assert "Plan of the site" in text
    assert [words for words in ("Stands on", "worst place", "shielding") if words in text] == []


def test_names_stay_text_and_get_the_checks_of_typed_text():
    study = drawn_study(fences=[replace(COMPOUND, name="Yard 📡")], buildings=[replace(OFFICE, name=HOSTILE)])
    assert "<script" not in html_by_part(snapshot_of(study), None)["study"]
    [blocker] = [each for each in blockers(snapshot_of(study)) if "📡" in each.message]
    assert (blocker.place, blocker.message[:11]) == ("site", "Fence, name")
    claiming = drawn_study(buildings=[replace(OFFICE, name="Roof at 0.123 mW/cm²")])
    assert {each.where for each in texts_to_check(snapshot_of(claiming))} == {"Building, name"}


def test_the_plan_is_never_what_takes_a_short_form_past_two_pages():
    study = drawn_study(antenna(VSAT, min_elevation_deg=30, centerline_height_m=1.5), buildings=[])
    snapshot = snapshot_of(study, contents=Contents(StudyOptions(layout="short")))
    snapshot = replace(snapshot, preparer=Signature("Example Consultant", "Engineer", snapshot.dated))
    pages = pdf_pages(render_pdfs(html_by_part(snapshot, None))[WHOLE_SET])
    assert len(pages) == 2
    assert "1. Compound" in pages[1]


def test_a_site_of_many_buildings_is_a_large_exhibit():
    dishes = [hub(antenna=f"A{n}", east_m=5 * n) for n in range(10)]
    bare = study_of(*dishes)
    assert not is_large(snapshot_of(bare))
    assert is_large(snapshot_of(replace(bare, plan=replace(bare.plan, buildings=(OFFICE,) * 50))))
