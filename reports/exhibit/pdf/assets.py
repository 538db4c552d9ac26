"""What the renderer may load: the typeface and an embedded logo, and nothing else."""

import base64

from radhaz_site.assets import STATIC_DIR
from stations.presentation.drawings.typeface import FACE_FILES

STYLESHEET = STATIC_DIR / "reports" / "exhibit.css"
_LOGO_PREFIX = "data:image/png;base64,"


def asset(url: str) -> tuple[bytes, str]:
    """The bytes and type of one of the few things that a PDF may load."""
    if url.startswith(_LOGO_PREFIX):
        return base64.b64decode(url.removeprefix(_LOGO_PREFIX)), "image/png"
    if url.startswith("font:") and (face := url.removeprefix("font:")) in FACE_FILES:
        return FACE_FILES[face].read_bytes(), "font/ttf"
    raise ValueError(f"An exhibit may not load {url[:80]}")
