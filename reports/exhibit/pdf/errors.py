"""Why a PDF was not made."""

from radhaz_site.core.refusals import RefusedError

PANGO_ADVICE = (
    "PDFs need the Pango library. On Debian or Ubuntu run: "
    "sudo apt-get install -y libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0. On macOS: brew install pango"
)
DAMAGED_LOGO = "The PDF was not made, because the logo cannot be read. Upload it again under Firm."


class RenderError(RefusedError):
    """A PDF could not be made. The message is for the user."""


class UnprintableError(RenderError):
    """Someone typed a character that no font has. Only a change to the text helps."""


class UnsoundError(RenderError):
    """The renderer's own work is faulty."""

    @classmethod
    def because(cls, fault: str) -> "UnsoundError":
        return cls(
            f"The PDF was not kept, because {fault}. Try again. "
            "If it fails again, ask an administrator to restart RadHaz, or to install it again."
        )
