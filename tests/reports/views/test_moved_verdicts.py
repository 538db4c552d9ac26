import re

import pytest

from radhaz_site.core.history import Change
from reports.service.comparison import TopicChanges
from tests.helpers import approve, change_first_antenna, submit, text_of


def test_verdicts_are_ranked_by_how_they_moved():
    moves = {
        "gone": ("exceeds", ""),
        "eased": ("exceeds", "counts as over"),
        "cleared": ("counts as over", "within"),
        "harmless": ("", "within"),
        "added": ("", "counts as over"),
        "near": ("within", "counts as over"),
        "over": ("counts as over", "exceeds"),
        "dropped": ("within", ""),
    }
    topic = TopicChanges("Verdicts", [Change(what, *move) for what, move in moves.items()])
    assert [(str(way), change.what) for way, change in topic.moved_verdicts] == [
        ("Worse", "near"),
        ("Worse", "over"),
        ("New, over the limit", "added"),
        ("Better", "eased"),
        ("Better", "cleared"),
        ("Removed", "gone"),
    ]
    assert (topic.worse_count, [each.what for each in topic.other_changes]) == (3, ["harmless", "dropped"])


@pytest.mark.parametrize(
    ("power_w", "heading", "row"),
    [
        # At 3 W the near field is 0.69 mW/cm² and the surface 1.06, against a public limit of 1.
        (6, "2 verdicts changed, 2 for the worse", "Worse Antenna A1, near field, public limit within exceeds"),
        (2, "1 verdict changed, none for the worse", "Better Antenna A1, antenna surface, public limit exceeds within"),
    ],
)
def test_a_moved_verdict_is_named_outside_any_fold(station, consultant, reviewer, quick_pdfs, power_w, heading, row):
    approve(submit(station, consultant), reviewer)
    change_first_antenna(station, consultant, power_w=power_w)
    for url in (f"/stations/{station.pk}/exhibit/", submit(station, consultant).get_absolute_url()):
        unfolded = text_of(re.sub(r"(?s)<details.*?</details>", "", consultant.client.get(url).content.decode()))
        assert heading in unfolded
        assert row in unfolded
