from reports.exhibit.options import TextExhibit
from reports.exhibit.snapshot import Contents
from reports.service.exhibit_size import is_large
from tests.antennas import VSAT, antenna
from tests.helpers import snapshot_of, study_of


def test_different_antennas_make_an_exhibit_large_and_like_ones_do_not():
    like = study_of(*(antenna(VSAT, antenna=f"A{n}", east_m=5 * n, north_m=0) for n in range(20)))
    different = study_of(*(antenna(VSAT, antenna=f"A{n}", power_w=3 + n) for n in range(20)))
    assert (is_large(snapshot_of(like)), is_large(snapshot_of(different))) == (False, True)


def test_each_part_is_judged_by_itself():
    texts = {f"text-{n}": TextExhibit(f"Exhibit {n}", "Answer", "word " * 6000) for n in range(3)}
    snapshot = snapshot_of(study_of(antenna(VSAT)), contents=Contents(texts=texts))
    assert [is_large(snapshot, part) for part in ("all", "study", "text-1")] == [True, False, False]
