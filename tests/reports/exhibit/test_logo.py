import base64
import io
import itertools
import struct
import zlib

import pytest
from PIL import Image
from pypdf import PdfReader

from reports.exhibit.logo import LogoError, stored_logo
from reports.exhibit.pdf import RenderError, render_pdfs

WHITE, NAVY, GRAY = (255, 255, 255), (0, 0, 128), (100, 100, 100)


def saved(image, kind="PNG", **options):
    image.save(file := io.BytesIO(), kind, **options)
    return file.getvalue()


def halves(mode, left, right):
    image = Image.new(mode, (32, 16), right)
    image.paste(Image.new(mode, (16, 16), left))
    return image


def paletted():
    image = halves("P", 1, 0)
    image.putpalette([255, 0, 0, *NAVY])
    return image


def raw_png(depth, color_type, left, right, clear=b""):
    """Pillow writes none of these."""

    def chunk(name, body):
        return struct.pack(">I", len(body)) + name + body + struct.pack(">I", zlib.crc32(name + body))

    repeats = 16 if depth >= 8 else 2 * depth
    rows = zlib.compress((b"\0" + bytes.fromhex(left) * repeats + bytes.fromhex(right) * repeats) * 16)
    header = chunk(b"IHDR", struct.pack(">IIBBBBB", 32, 16, depth, color_type, 0, 0, 0))
    transparency = chunk(b"tRNS", clear) if clear else b""
    return b"\x89PNG\r\n\x1a\n" + header + transparency + chunk(b"IDAT", rows) + chunk(b"IEND", b"")


def gray_press_profile():
    """An ICC profile of a press on which any ink prints as the neutral gray of L* 50."""
    ramp = bytes(range(256))
    corners = b"".join(bytes([128 if any(inks) else 255, 128, 128]) for inks in itertools.product((0, 1), repeat=4))
    matrix = struct.pack(">9i", 1 << 16, 0, 0, 0, 1 << 16, 0, 0, 0, 1 << 16)
    table = b"mft1\0\0\0\0\x04\x03\x02\0" + matrix + ramp * 4 + corners + ramp * 3
    header = struct.pack(">I4xI4s4s4s12x4s", 144 + len(table), 0x02100000, b"prtr", b"CMYK", b"Lab ", b"acsp")
    return header.ljust(128, b"\0") + struct.pack(">I4sII", 1, b"A2B0", 144, len(table)) + table


def exif(*entries):
    return b"Exif\0\0II*\0" + struct.pack("<IH", 8, len(entries)) + b"".join(entries) + b"\0\0\0\0"


def entry(tag, kind, value, count=1):
    return struct.pack("<HHI4s", tag, kind, count, value)


TWO_TONE, CYAN = halves("RGB", NAVY, WHITE), halves("CMYK", (255, 0, 0, 0), (0, 0, 0, 0))
UPSIDE_DOWN = entry(274, 3, b"\3")
# Each is the given color on the left, and white or clear on the right.
UPLOADS = {
    "16-bit gray": (saved(halves("I;16", 100 * 257, 65535)), GRAY),
    "16-bit gray, one level clear": (raw_png(16, 0, "6464", "0101", b"\1\1"), GRAY),
    "16-bit gray with alpha": (raw_png(16, 4, "6464ffff", "00000000"), GRAY),
    "16-bit color": (raw_png(16, 2, "000000008080", "ffffffffffff"), NAVY),
    "16-bit color, one color clear": (raw_png(16, 2, "000000008080", "123400000000", b"\x12\x34\0\0\0\0"), NAVY),
    "4-bit gray, one level clear": (raw_png(4, 0, "66", "22", b"\0\2"), (102, 102, 102)),
    "one bit": (saved(halves("1", 0, 1)), (0, 0, 0)),
    "palette": (saved(paletted(), transparency=0), NAVY),
    "alpha": (saved(halves("RGBA", (0, 0, 0, 155), (255, 0, 0, 0))), GRAY),
    # Process cyan on coated paper, which is far from the (0, 255, 255) of light.
    "CMYK": (saved(CYAN, "JPEG"), (0, 174, 239)),
    "CMYK with a profile": (saved(CYAN, "JPEG", icc_profile=gray_press_profile()), (119, 119, 119)),
    "CMYK with a damaged profile": (saved(CYAN, "JPEG", icc_profile=b"damaged" * 40), (0, 174, 239)),
    "a profile for other colors": (saved(TWO_TONE, icc_profile=gray_press_profile()), NAVY),
    "turned": (saved(TWO_TONE.rotate(90, expand=True), "JPEG", exif=exif(entry(274, 3, b"\6"))), NAVY),
    "turned, with a bad tag": (saved(TWO_TONE.rotate(180), "JPEG", exif=exif(UPSIDE_DOWN, entry(282, 2, b"x"))), NAVY),
    "no such turn": (saved(TWO_TONE, "JPEG", exif=exif(entry(274, 3, b"\x63"))), NAVY),
    "EXIF cut short": (saved(TWO_TONE, exif=b"Exif\0\0II*\0\x08"), NAVY),
    "EXIF of noise": (saved(TWO_TONE, exif=b"Exif\0\0" + bytes(range(60))), NAVY),
}


@pytest.mark.parametrize("name", UPLOADS)
def test_a_logo_keeps_its_colors_on_white(name):
    upload, color = UPLOADS[name]
    logo = Image.open(io.BytesIO(stored_logo(io.BytesIO(upload))))
    assert (logo.format, logo.mode, logo.size, logo.info) == ("PNG", "RGB", (32, 16), {})
    assert [*logo.getpixel((4, 8)), *logo.getpixel((28, 8))] == pytest.approx([*color, *WHITE], abs=4)


@pytest.mark.parametrize(
    ("upload", "message"),
    [
        (saved(Image.effect_noise((64, 64), 50))[:900], "not a readable"),
        (saved(Image.effect_noise((64, 64), 50), "JPEG")[:900], "not a readable"),
        (saved(TWO_TONE, "GIF"), "not a readable"),
        (saved(Image.new("1", (4001, 4000))), "16 million pixels"),
        (saved(halves("RGBA", (*WHITE, 255), (0, 0, 0, 0))), "blank on white paper"),
    ],
    ids=["half a PNG", "half a JPEG", "GIF", "huge", "white on clear"],
)
def test_a_logo_that_cannot_print_is_refused(upload, message):
    with pytest.raises(LogoError, match=message):
        stored_logo(io.BytesIO(upload))


def with_logo(png):
    return render_pdfs({"study": f'<img alt="Logo" src="data:image/png;base64,{base64.b64encode(png).decode()}">'})


def test_a_stored_logo_is_smoothed_in_the_file_and_not_by_the_viewer():
    [page] = PdfReader(io.BytesIO(with_logo(saved(TWO_TONE))["all"])).pages
    [image] = page.images
    assert "/Interpolate" not in image.indirect_reference.get_object()
    across = [image.image.getpixel((x, 8)) for x in range(image.image.width)]
    assert (len(across), across[0], across[-1]) == (128, NAVY, WHITE)
    assert len(set(across)) > 4


@pytest.mark.parametrize("length", [20, 900])
def test_a_damaged_stored_logo_is_named_and_not_left_out(length):
    with pytest.raises(RenderError, match="logo cannot be read"):
        with_logo(saved(Image.effect_noise((64, 64), 50))[:length])
