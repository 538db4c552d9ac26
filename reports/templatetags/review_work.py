"""The state of review, for pages whose own views know nothing of it."""

from dataclasses import dataclass
from typing import Any

from django import template

from radhaz_site.accounts.models import User
from reports.models import Revision, State
from reports.service.open_comments import pins_of, requests_for_changes
from reports.views.comments import is_current, open_count_words, pin_rows
from stations.models import ReviewStatus, Station

register = template.Library()

# Counting stops here, so that every page costs the same however many wait.
_MAX_COUNTED = 99


@dataclass(frozen=True)
class Waiting:
    """Each count as it is shown, or an empty string for none."""

    in_review: str
    sent_back: str
    total: str


def _shown(count: int) -> str:
    return f"{_MAX_COUNTED}+" if count > _MAX_COUNTED else str(count or "")


@register.simple_tag
def waiting_for(user: User) -> Waiting:
    revisions = Revision.objects.filter(state=State.IN_REVIEW)
    stations = Station.objects.filter(review_status=ReviewStatus.CHANGES_REQUESTED, archived=False)
    in_review = revisions[: _MAX_COUNTED + 1].count() if user.is_reviewer else 0
    sent_back = stations[: _MAX_COUNTED + 1].count() if user.is_consultant else 0
    return Waiting(_shown(in_review), _shown(sent_back), _shown(in_review + sent_back))


@register.inclusion_tag("reports/_review_strip.html", takes_context=True)
def review_strip(context: template.RequestContext, station: Station) -> dict[str, Any]:
    """The request that sent the station back, and its pinned comments while any is open."""
    is_sent_back = station.review_status == ReviewStatus.CHANGES_REQUESTED
    pins = list(pins_of(station.pk))
    open_count = sum(pin.is_open for pin in pins)
    if not is_sent_back and not open_count:
        return {}
    latest = station.revisions.only("station", "number").latest("id")
    return {
        "latest": latest,
        "decision": requests_for_changes([station.pk]).get(station.pk) if is_sent_back else None,
        "rows": [row for row in pin_rows(pins, station, latest, context["user"]) if is_current(row, latest)],
        "open_words": open_count_words(open_count),
    }
