"""The renderer's fonts, read in place from their packages. It sees none of the system's, and writes no file."""

import io
import os
from typing import Any

from fontTools.agl import toUnicode
from fontTools.ttLib import TTFont
from weasyprint.text.ffi import ffi, fontconfig, gobject, pangoft2
from weasyprint.text.fonts import FontConfiguration

from stations.presentation.drawings import typeface

from .errors import UnsoundError

ffi.cdef("FcConfig * FcConfigCreate (void);", override=True)

# Whatever family is asked for, these are the ones meant.
_RULES = b"""<fontconfig><match target="pattern"><edit name="family" mode="assign_replace" binding="strong">
<string>Lato</string><string>Noto Sans CJK JP</string></edit></match></fontconfig>"""
# Each of these has the glyph of a plainer character.
_PLAIN = {"\N{NO-BREAK SPACE}": " ", "\N{SOFT HYPHEN}": "-", "\N{HYPHEN}": "-"}


class PackagedFonts(FontConfiguration):  # type: ignore[misc]
    """WeasyPrint's own class copies each font to the temporary folder, and adds the system's."""

    def __init__(self) -> None:
        self._config = ffi.gc(fontconfig.FcConfigCreate(), fontconfig.FcConfigDestroy)
        fontconfig.FcConfigParseAndLoadFromMemory(self._config, _RULES, True)
        for path in (*typeface.FACE_FILES.values(), typeface.FALLBACK_FILE):
            if not fontconfig.FcConfigAppFontAddFile(self._config, os.fsencode(path)):
                raise UnsoundError.because(f"the font {path.name} cannot be read")
        self.font_map = ffi.gc(pangoft2.pango_ft2_font_map_new(), gobject.g_object_unref)
        pangoft2.pango_fc_font_map_set_config(ffi.cast("PangoFcFontMap *", self.font_map), self._config)
        self.strut_layouts: dict[Any, Any] = {}
        self.font_features: dict[Any, Any] = {}

    def add_font_face(self, rule_descriptors: Any, url_fetcher: Any) -> None:
        raise ValueError("An exhibit may not bring fonts of its own.")


def mend_glyph_meanings(font: Any) -> None:
    """Give each glyph its own character, for searching and copying.

    WeasyPrint goes by a glyph's first use. If that is a letter under a loose accent, the letter means nothing, and
    drops out of the text of the whole file. If it is a no-break space, every space becomes one.
    """
    font.to_unicode |= {glyph: _PLAIN[text] for glyph, text in font.to_unicode.items() if text in _PLAIN}
    doubtful = [glyph for glyph, text in font.to_unicode.items() if len(text) != 1]
    if not doubtful:
        return
    with TTFont(io.BytesIO(font.file_content), lazy=True) as file:
        codes = file["cmap"].buildReversedMin()
        for glyph in doubtful:
            name = file.getGlyphName(glyph)
            meaning = chr(codes[name]) if name in codes else font.to_unicode[glyph] or toUnicode(name)
            font.to_unicode[glyph] = meaning or "\N{REPLACEMENT CHARACTER}"
