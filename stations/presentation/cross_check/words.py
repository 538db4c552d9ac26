"""What is said of a cross-check, on pages, in the appendix and by the command."""

from collections.abc import Iterator

from stations.diffraction.apertures import Taper
from stations.diffraction.cross_check import CheckedSet, CrossCheck
from stations.diffraction.planes import BODY_LENGTH_M, body_mean_shares
from stations.diffraction.sources import FEWEST_WAVELENGTHS, Source, limit_share
from stations.exposure import display
from stations.exposure.limits import W_M2_PER_MW_CM2, Tier

# The estimate does not support the four digits of the Bulletin's figures.
DIGITS = 3
METHOD = (
    "The Bulletin takes the density as level along the near field. A real aperture is illuminated more strongly at "
    "its center, and its beam ripples. This estimate integrates the field over the aperture in free space, for four "
    "tapers that each give the antenna's gain, or as much of it as they can, and takes the highest at each place."
)
NOT_MODELED = (
    "It leaves out the feed, subreflector, struts, blockage, spillover, the space behind the rim, radomes, "
    "reflections from the ground or walls, phase error and beam steering, so it is not an upper bound. "
    "It has not been compared with measurements."
)
NO_APERTURE = "A Yagi, helix or omni has no aperture, so it has no diffraction estimate."


def limit_name(tier: Tier, *, in_rule_terms: bool = False) -> str:
    return f"{tier.rule_term if in_rule_terms else tier.label} limit"


def frequencies_text(checked: CheckedSet) -> str:
    return f"{' + '.join(display.plain(each.frequency_mhz, 9) for each in checked.beams)}{display.NBSP}MHz"


def taper_name(taper: Taper) -> str:
    return f"{display.plain(taper.edge_db)}{display.NBSP}dB taper" if taper.edge_db else "uniform"


def level_text(checked: CheckedSet, share: float, digits: int = DIGITS, *, in_rule_terms: bool = False) -> str:
    """Frequencies with different limits share no density scale, so their sum is a share of the public limit."""
    sources = checked.sources
    if len({each.public_limit_w_m2 for each in sources}) > 1:
        return f"{display.share_of(share)} the {limit_name(Tier.PUBLIC, in_rule_terms=in_rule_terms)}"
    unit = sources[0].public_limit_w_m2 / W_M2_PER_MW_CM2
    limits = [limit_share(sources, tier) * unit for tier in Tier]
    return f"{display.format_near_limit(share * unit, limits, digits)}{display.NBSP}mW/cm²"


def concern(check: CrossCheck, *, in_rule_terms: bool = False) -> str:
    """One sentence, if the estimate passes a limit where the Bulletin's figure meets it."""
    if not (tiers := check.passed_limits()):
        return ""

    def beyond(tier: Tier) -> str:
        bulletin_m = check.bulletin_distance_m[tier]
        met = f"beyond {display.keep_out(bulletin_m)}" if bulletin_m else "at every distance"
        return (
            f"over the {limit_name(tier, in_rule_terms=in_rule_terms)} out to "
            f"{display.keep_out(check.safe_distance_m[tier], DIGITS)}, while the Bulletin's figure is within it {met}"
        )

    highest = check.highest
    peak = level_text(highest, highest.estimate.peak_share, in_rule_terms=in_rule_terms)
    by_bulletin = level_text(highest, highest.by_bulletin.peak_share, 4, in_rule_terms=in_rule_terms)
    return (
        f"A diffraction estimate of the beam peaks at {peak}, against the Bulletin's {by_bulletin}, "
        f"and is {', and '.join(map(beyond, tiers))}."
    )


def finding(check: CrossCheck, *, in_rule_terms: bool = False) -> str:
    """The concern, or that there is none. Empty if nothing is checked."""
    if not check.sets:
        return ""
    if not any(check.safe_distance_m.values()):
        return "The diffraction estimate is within both limits along the beam."
    return concern(check, in_rule_terms=in_rule_terms) or (
        "The diffraction estimate does not materially lengthen either of the Bulletin's safe distances."
    )


def too_small(source: Source) -> str:
    across = display.rounded_down(source.wavelengths_across, 3)
    return (
        f"At {display.megahertz(source.frequency_mhz)} the aperture is {across} wavelengths across, "
        f"and a diffraction estimate needs at least {FEWEST_WAVELENGTHS}."
    )


def limits_of_validity(check: CrossCheck) -> Iterator[str]:
    if not (check.sets or check.too_small):
        yield NO_APERTURE
    if check.sets:
        nearest = display.keep_out(check.sets[0].sources[0].face.nearest_range_m, DIGITS)
        yield f"The estimate starts half a diameter from the antenna, at {nearest}, and says nothing closer in."
    for source in check.too_small:
        is_in_a_sum = any(source in each.sources for each in check.sets)
        outcome = "Its part of the sum is extrapolated." if is_in_a_sum else "That frequency is not checked."
        yield f"{too_small(source)} {outcome}"


def body_mean(checked: CheckedSet, *, in_rule_terms: bool = False) -> str:
    lowest, highest = (
        level_text(checked, share, in_rule_terms=in_rule_terms) for share in body_mean_shares(checked.sources)
    )
    return (
        f"For information, the mean along a body's length, a line of {display.entered_length(BODY_LENGTH_M)} "
        f"centered on the axis, peaks at between {lowest} and {highest}, depending on the taper."
    )
