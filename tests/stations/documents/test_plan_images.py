import io
import struct
import zlib

import pytest
from PIL import ExifTags, Image

from stations.documents import plan_images
from stations.documents.plan_images import read_plan_picture
from stations.documents.text.lines import DocumentError


def file_of(image, kind, **options):
    image.save(file := io.BytesIO(), kind, **options)
    return file.getvalue()


def halves(mode, left, right, size=(60, 40)):
    image = Image.new(mode, size, right)
    image.paste(Image.new(mode, (size[0] // 2, size[1]), left))
    return image


def stored(data):
    picture = read_plan_picture(data)
    image = Image.open(io.BytesIO(picture.webp), formats=["WEBP"])
    assert image.size == (picture.width_px, picture.height_px)
    return image


def shades(image, *shares):
    """The gray levels at these shares of its width and height."""
    gray = image.convert("L")
    return [gray.getpixel((across * gray.width, down * gray.height)) for across, down in shares]


@pytest.mark.parametrize(
    ("kind", "mode", "dark", "light"),
    [
        ("PNG", "RGB", "black", "white"),
        ("PNG", "RGBA", "black", (0, 0, 0, 0)),
        ("PNG", "I;16", 300, 65000),
        ("JPEG", "L", 0, 255),
        ("WEBP", "RGBA", "black", (0, 0, 0, 0)),
        ("TIFF", "1", 0, 1),
        ("TIFF", "CMYK", (255, 255, 255, 255), (0, 0, 0, 0)),
        ("TIFF", "I;16", 100, 2047),
        ("TIFF", "F", 0.1, 0.9),
        ("PDF", "RGB", "black", "white"),
    ],
)
def test_each_kind_of_file_looks_as_it_did(kind, mode, dark, light, monkeypatch):
    monkeypatch.setattr(plan_images, "LONGEST_SIDE_PX", 45)
    image = stored(file_of(halves(mode, dark, light), kind))
    assert image.size == pytest.approx((45, 30), abs=1)
    assert shades(image, (0.2, 0.5), (0.8, 0.5)) == pytest.approx([0, 255], abs=12)


@pytest.mark.parametrize("kind", ["JPEG", "PNG", "WEBP", "TIFF"])
def test_a_turned_photograph_is_set_upright_once_and_loses_its_metadata(kind):
    exif = Image.Exif()
    exif.update({ExifTags.Base.Orientation: 6, ExifTags.Base.Artist: "Example Surveyor"})
    image = stored(file_of(halves("RGB", "black", "white"), kind, exif=exif))
    assert (image.size, dict(image.getexif())) == ((40, 60), {})
    assert shades(image, (0.5, 0.2), (0.5, 0.8)) == pytest.approx([0, 255], abs=12)


def test_a_fax_keeps_its_shape():
    assert stored(file_of(halves("1", 0, 1), "TIFF", dpi=(200, 100))).size == (60, 80)


def test_a_thin_line_survives_shrinking(monkeypatch):
    monkeypatch.setattr(plan_images, "LONGEST_SIDE_PX", 100)
    drawing = Image.new("1", (300, 300), 1)
    drawing.paste(0, (150, 0, 151, 300))
    assert stored(file_of(drawing, "PNG")).convert("L").getextrema()[0] < 215


def claiming_size(png, side_px):
    header = b"IHDR" + struct.pack(">II", side_px, side_px) + png[24:29]
    return png[:12] + header + struct.pack(">I", zlib.crc32(header)) + png[33:]


PNG = file_of(Image.linear_gradient("L"), "PNG")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"<svg xmlns='http://www.w3.org/2000/svg'/>", "not a readable PNG"),
        (PNG[: len(PNG) // 2], "not a readable PNG"),
        (claiming_size(PNG, 9_000), "over 80 million pixels"),
        (claiming_size(PNG, 60_000), "over 80 million pixels"),
        (b"%PDF-1.7 and nothing more", "The PDF is damaged"),
        (file_of(halves("RGBA", "white", (0, 0, 0, 0)), "PNG"), "blank on white"),
    ],
    ids=["svg", "cut short", "large", "enormous", "damaged pdf", "white on clear"],
)
def test_a_file_that_cannot_be_shown_is_refused_with_its_cause(data, cause):
    with pytest.raises(DocumentError, match=cause):
        read_plan_picture(data)
