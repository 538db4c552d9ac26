"""Where each input of an antenna stands in its form: what it is, what feeds it, where it stands, what is filed."""

from stations.exposure.inputs import ANTENNA_INPUTS, FREQUENCY_INPUTS, Group

IDENTITY = ("antenna", "make", "model")

# Each folded section's title, and under it the headings of its parts.
_SECTIONS = {
    "Reflector and feed": ("Feed and efficiency", "Other shapes"),
    "Transmitter and duty cycle": ("Amplifier or EIRP", "Operation"),
    "Mounting and pointing": ("Height and clearance", "Pointing and position"),
    "For the filing": ("Figures in the application", "Sources", "Conventions of older filings"),
}
_HEADING_OF_GROUP = {
    Group.FEED: "Feed and efficiency",
    Group.SHAPE: "Other shapes",
    Group.POWER: "Amplifier or EIRP",
    Group.OPERATION: "Operation",
    Group.MOUNTING: "Height and clearance",
    Group.POINTING: "Pointing and position",
    Group.APPLICATION: "Figures in the application",
    Group.IDENTITY: "Sources",
    Group.CONVENTION: "Conventions of older filings",
}
# An input's group also decides what a catalog model keeps and how the exhibit prints it, so these move only here.
_HEADING_OF_INPUT = {
    "efficiency": "Feed and efficiency",
    "radome_loss_db": "Feed and efficiency",
    "transmitter": "Amplifier or EIRP",
    "simultaneous": "Operation",
    "units": "Figures in the application",
}


def main_inputs() -> list[str]:
    return [name for name, spec in (ANTENNA_INPUTS | FREQUENCY_INPUTS).items() if spec.group in ("", Group.MAIN)]


def folded_sections() -> dict[str, dict[str, list[str]]]:
    """By title and heading, the inputs that are not in plain sight."""
    names: dict[str, list[str]] = {}
    for name, spec in (ANTENNA_INPUTS | FREQUENCY_INPUTS).items():
        if name not in (*IDENTITY, *main_inputs()):
            names.setdefault(_HEADING_OF_INPUT.get(name) or _HEADING_OF_GROUP[Group(spec.group)], []).append(name)
    return {title: {heading: names[heading] for heading in headings} for title, headings in _SECTIONS.items()}
