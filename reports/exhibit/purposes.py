"""What a revision is filed for. Snapshots and revisions store these values."""

from enum import StrEnum


class Purpose(StrEnum):
    UNSTATED = ""
    NEW = "new"
    MODIFICATION = "modification"
    RENEWAL = "renewal"
    AMENDMENT = "amendment"
    STA = "sta"

    @property
    def label(self) -> str:
        return "STA" if self is Purpose.STA else self.value.capitalize()

    @property
    def printed(self) -> str:
        return {
            Purpose.UNSTATED: "",
            Purpose.NEW: "Application for a new license",
            Purpose.MODIFICATION: "Modification of license",
            Purpose.RENEWAL: "Renewal of license",
            Purpose.AMENDMENT: "Amendment to a pending application",
            Purpose.STA: "Request for special temporary authority (STA)",
        }[self]

    @property
    def may_repeat_figures(self) -> bool:
        """Whether it can be submitted when nothing has changed since the last approval."""
        return self in (Purpose.RENEWAL, Purpose.AMENDMENT, Purpose.STA)


PURPOSES = tuple(each for each in Purpose if each)
PURPOSE_CHOICES = [(each.value, each.label) for each in PURPOSES]
