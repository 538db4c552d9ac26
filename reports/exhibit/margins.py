"""Names in the running head and foot, which have room for two lines."""

from stations.exposure.display import shortened
from stations.presentation.drawings.typeface import text_width

_FONT_PT = 8
# Three quarters and 85% of the text's width of 6.8 in, less what is lost at the end of a line.
HEAD_LINE_PT, FOOT_LINE_PT = 360, 408


def fitted_name(name: str, line_pt: float) -> str:
    """Whole, unless it would take over two lines. The title block always has it whole."""
    length = len(name)
    while text_width(name[:length], _FONT_PT) > 2 * line_pt:
        length -= 1
    return shortened(name, length)
