"""The measures that protect an over-limit region, and which of them suffice for each tier."""

from collections.abc import Collection
from dataclasses import dataclass

from .limits import Category, Tier
from .regions import Zone


@dataclass(frozen=True)
class Measure:
    key: str
    label: str
    # As a fact, and as a promise.
    wording: str
    undertaking: str = ""


_MEASURES = (
    Measure(
        "signs",
        "Signs",
        "RF exposure signs are posted at the approaches.",
        "RF exposure signs will be posted at the approaches.",
    ),
    Measure(
        "fence",
        "Fence or locked area",
        "A fence or locked enclosure keeps out anyone not authorized.",
        "A fence or locked enclosure will keep out anyone not authorized.",
    ),
    Measure(
        "locked_roof",
        "Locked roof",
        "The antenna stands on a roof to which access is locked.",
        "The antenna will stand on a roof to which access is locked.",
    ),
    Measure(
        "height",
        "Height out of reach",
        "The antenna is mounted high enough to be out of reach.",
        "The antenna will be mounted high enough to be out of reach.",
    ),
    Measure("radome", "Enclosing radome", "A radome encloses the antenna.", "A radome will enclose the antenna."),
    Measure(
        "beam_clear",
        "Beam one diameter clear",
        "The beam axis is kept at least one antenna diameter from every place that is open to the public.",
        "The beam axis will be kept at least one antenna diameter from every place that is open to the public.",
    ),
    Measure(
        "mute_zones",
        "Mute zones",
        "The transmitter is muted whenever the beam would pass over a place where people can be.",
        "The transmitter will be muted whenever the beam would pass over a place where people can be.",
    ),
    Measure(
        "access_control",
        "Controlled access",
        "Only authorized people are admitted to the area around the antenna.",
        "Only authorized people will be admitted to the area around the antenna.",
    ),
    Measure(
        "training",
        "Training",
        "Workers are trained in RF exposure and in how to control their own.",
        "Workers will be trained in RF exposure and in how to control their own.",
    ),
    Measure(
        "power_off",
        "Power off for work",
        "The transmitter is turned off before anyone works where the occupational limit can be exceeded.",
        "The transmitter will be turned off before anyone works where the occupational limit can be exceeded.",
    ),
    Measure(
        "lockout",
        "Lockout",
        "The transmitter is locked out and tagged before anyone works on the antenna.",
        "The transmitter will be locked out and tagged before anyone works on the antenna.",
    ),
    Measure(
        "time_limits",
        "Time limits",
        "Workers' time is limited so that the six-minute average stays within the limit.",
        "Workers' time will be limited so that the six-minute average stays within the limit.",
    ),
    Measure(
        "auto_shutoff",
        "Automatic shut-off",
        "The transmitter shuts off by itself when the receive signal is lost.",
        "The transmitter will shut off by itself when the receive signal is lost.",
    ),
)
MEASURES = {measure.key: measure for measure in _MEASURES}
# These keep the public at a distance from the antenna.
BARRIERS = ("fence", "access_control", "locked_roof")

# Each inner tuple is one need; any one of its measures meets it.
Needs = tuple[tuple[str, ...], ...]
_BEAM_CONTROLS = ("beam_clear", "mute_zones", "access_control")
_NEEDS: dict[tuple[Zone, Tier], Needs] = {
    (Zone.STRUCTURE, Tier.PUBLIC): (("signs",), ("fence", "access_control", "locked_roof", "height", "radome")),
    (Zone.STRUCTURE, Tier.OCCUPATIONAL): (("power_off", "lockout"),),
    (Zone.BEAM, Tier.PUBLIC): (("signs",), _BEAM_CONTROLS),
    (Zone.BEAM, Tier.OCCUPATIONAL): (("training",), (*_BEAM_CONTROLS, "power_off")),
    (Zone.OFF_AXIS, Tier.PUBLIC): (("signs",), ("fence", "access_control")),
    (Zone.OFF_AXIS, Tier.OCCUPATIONAL): (("training",), ("power_off", "time_limits")),
}
_EXTRAS = {
    Tier.PUBLIC: ("fence", "locked_roof", "auto_shutoff"),
    Tier.OCCUPATIONAL: ("training", "power_off", "lockout", "auto_shutoff"),
}


def needs_of(zone: Zone, tier: Tier, *, one_diameter_clears: bool = True) -> Needs:
    """Where a clearance of one diameter does not suffice, it is left out and access control is listed first."""
    if one_diameter_clears:
        return _NEEDS[zone, tier]
    needs = ([key for key in need if key != "beam_clear"] for need in _NEEDS[zone, tier])
    return tuple(tuple(sorted(need, key=lambda key: key != "access_control")) for need in needs)


def unmet(needs: Needs, chosen: Collection[str]) -> Needs:
    return tuple(need for need in needs if not any(key in chosen for key in need))


def offered(needs: Needs, tier: Tier) -> tuple[str, ...]:
    """The measures that meet a need, then those that help but never suffice."""
    return tuple(dict.fromkeys([*(key for need in needs for key in need), *_EXTRAS[tier]]))


def suggested(needs: Needs, tier: Tier, category: Category) -> tuple[str, ...]:
    """The usual way to meet these needs, with what the category's rule adds for workers."""
    keys = [need[0] for need in needs]
    if tier is Tier.OCCUPATIONAL:
        keys += ["training", "power_off"] if category is Category.FOUR else ["training"]
    return tuple(dict.fromkeys(keys))


def needs_in_words(needs: Needs) -> str:
    """
    >>> needs_in_words((("training",), ("power_off", "time_limits")))
    'training, and one of: power off for work, time limits'
    """
    phrases = []
    for need in needs:
        labels = ", ".join(MEASURES[key].label.lower() for key in need)
        phrases.append(f"one of: {labels}" if len(need) > 1 else labels)
    return ", and ".join(phrases)
