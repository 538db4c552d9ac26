"""The exposure limits of 47 CFR 1.1310(e)(1) and the categories of 1.1307(b)(4)."""

from enum import IntEnum, StrEnum

W_M2_PER_MW_CM2 = 10.0


class Tier(StrEnum):
    PUBLIC = "uncontrolled"
    OCCUPATIONAL = "controlled"

    @property
    def label(self) -> str:
        return "public" if self is Tier.PUBLIC else "occupational"

    @property
    def rule_term(self) -> str:
        """As an exhibit names the limit."""
        return "general population" if self is Tier.PUBLIC else "occupational"

    @property
    def full_name(self) -> str:
        return "General population / uncontrolled" if self is Tier.PUBLIC else "Occupational / controlled"

    @property
    def people(self) -> str:
        return "the public" if self is Tier.PUBLIC else "workers"

    @property
    def averaging_minutes(self) -> int:
        return 30 if self is Tier.PUBLIC else 6


# Iterating an enum is slow, and the physics does it hundreds of times for each antenna.
TIERS = tuple(Tier)
ByTier = dict[Tier, float]


class Category(IntEnum):
    ONE = 1
    TWO = 2
    THREE = 3
    FOUR = 4

    @property
    def label(self) -> str:
        return self.name.capitalize()

    @property
    def signal_word(self) -> str:
        return ("INFORMATION", "NOTICE", "CAUTION", "WARNING")[self - 1]

    @property
    def level(self) -> str:
        return (
            "Within the public limit",
            "Over the public limit",
            "Over the occupational limit",
            "Over ten times the occupational limit, or conceded",
        )[self - 1]

    @property
    def needs(self) -> str:
        return (
            "Nothing; a sign is optional",
            "Signs, positive access control and training, with visitors supervised",
            "As Category Two, with marked boundaries, and time averaging, protective gear or power-down for workers",
            "No entry until the power is cut; lockout and tagout where it cannot be",
        )[self - 1]


def limit_w_m2(frequency_mhz: float, tier: Tier) -> float:
    """The maximum permissible exposure, Table 1 of 1.1310(e)(1).

    >>> limit_w_m2(450, Tier.PUBLIC), limit_w_m2(14250, Tier.OCCUPATIONAL)
    (3.0, 50.0)
    """
    if not 30 <= frequency_mhz <= 100_000:
        raise ValueError(f"The limits cover 30 MHz to 100 GHz, not {frequency_mhz} MHz.")
    # The table is flat below 300 MHz and above 1,500 MHz, and proportional to frequency between.
    table_mhz = min(max(frequency_mhz, 300), 1500)
    return table_mhz * W_M2_PER_MW_CM2 / (1500 if tier is Tier.PUBLIC else 300)


def exempt_erp_w_per_m2(frequency_mhz: float) -> float:
    """The ERP that 1.1307(b)(3)(i)(C) exempts from routine evaluation, for each square meter of R².

    >>> [exempt_erp_w_per_m2(mhz) for mhz in (148, 1000, 14250)]
    [3.83, 12.8, 19.2]
    """
    if frequency_mhz <= 300:
        return 3.83
    return 0.0128 * frequency_mhz if frequency_mhz < 1500 else 19.2


def category_of(shares: ByTier) -> Category:
    """The category of a place, from its shares of the two limits.

    >>> category_of({Tier.PUBLIC: 1.06, Tier.OCCUPATIONAL: 0.212}).label
    'Two'
    """
    if shares[Tier.OCCUPATIONAL] > 10:
        return Category.FOUR
    if shares[Tier.OCCUPATIONAL] > 1:
        return Category.THREE
    return Category.TWO if shares[Tier.PUBLIC] > 1 else Category.ONE
