"""The panel of licenses that expire within a year."""

from typing import Any

from django import template

from reports.service.expiries import expiring_grants, soonest_expiries

register = template.Library()
_MOST_LISTED = 10


@register.inclusion_tag("reports/_expiring.html", takes_context=True)
def expiring_licenses(context: template.Context) -> dict[str, Any]:
    """Shows nothing to a person who may not see exhibits."""
    user = context["user"]
    expiries = soonest_expiries(_MOST_LISTED) if user.sees_exhibits else []
    return {
        "user": user,
        "request": context["request"],
        "expiries": [(each, user.sees_stations or not each.revision.is_withdrawn) for each in expiries],
        "unlisted_count": expiring_grants().count() - _MOST_LISTED if len(expiries) == _MOST_LISTED else 0,
    }
