"""How each part of an exported site looks."""

from stations.exposure.limits import Tier

from .elements import Style

_TIER_COLORS = {Tier.PUBLIC: "f2a900", Tier.OCCUPATIONAL: "d7261e"}

REFERENCE = Style("reference", "ffffff")
ANTENNA = Style("antenna", "4da3ff")
FENCE = Style("fence", "00e5ff", line_width=4)
BUILDING = Style("building", "c8ced6", 0.8, line_width=1)
WITHIN = Style("within", "35c26b")
EXCEEDS = Style("exceeds", "ff2d2d")
KEEP_OUT = {tier: Style(f"keep-out-{tier.label}", color, 0.45) for tier, color in _TIER_COLORS.items()}
TUBE = {tier: Style(f"tube-{tier.label}", color, 0.6, line_width=0) for tier, color in _TIER_COLORS.items()}
SWEEP = {tier: Style(f"sweep-{tier.label}", color, 0.22, line_width=0) for tier, color in _TIER_COLORS.items()}

ALL = (REFERENCE, ANTENNA, FENCE, BUILDING, WITHIN, EXCEEDS, *KEEP_OUT.values(), *TUBE.values(), *SWEEP.values())
