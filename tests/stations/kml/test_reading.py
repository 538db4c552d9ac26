"""Files as programs write them, and files that are damaged or too large."""

import io
import random
import re
import zipfile

import numpy as np
import pytest
from shapely import Polygon

from stations.kml.placing.guesses import guesses_for
from stations.kml.reading import archive
from stations.kml.reading.records import KmlError
from stations.study.plan.errors import corner_errors
from tests.antennas import VSAT, antenna
from tests.helpers import study_of
from tests.kml_files import (
    BLOCK,
    YARD,
    contents_of,
    coordinates,
    data,
    folder,
    kml,
    line,
    offered,
    placemark,
    point,
    polygon,
    raised,
    ring,
)

NAME = "Cañon & Sons’ yard"
FENCE = placemark(NAME.replace("&", "&amp;"), polygon())
PLAIN = kml(FENCE)


def zipped(files, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as file:
        for name, content in files.items():
            file.writestr(name, content)
    return buffer.getvalue()


def drawn_as(shape):
    return PLAIN.replace(polygon(), shape)


SAME_FENCE = {
    "no namespace": re.sub(' xmlns="[^"]*"', "", PLAIN),
    "Google's old namespace": PLAIN.replace("www.opengis.net/kml/2.2", "earth.google.com/kml/2.0"),
    "prefixed": re.sub(r"<(/?)(?=\w)", r"<\1kml:", PLAIN).replace("xmlns=", "xmlns:kml="),
    "undeclared prefixes": PLAIN.replace("<Document>", '<Document xsi:schemaLocation="a b"><atom:link rel="app"/>'),
    "a placemark alone": FENCE,
    "lowercase tags": re.sub(r"</?\w+", lambda tag: tag[0].lower(), PLAIN),
    "a schema's own tag": PLAIN.replace("Placemark", "S_yards"),
    "nested folders": kml(folder("Site", folder("Survey", f"<Document>{FENCE}</Document>"))),
    "styles of Earth on the web": kml('<gx:CascadingStyle kml:id="a"><Style/></gx:CascadingStyle>', FENCE),
    "blank lines first": f"\r\n  {PLAIN}",
    "a doctype": PLAIN.replace("\n<kml", "<!DOCTYPE kml><kml"),
    "padding and a control character": PLAIN.replace("yard", "ya\x02rd") + "\0\0",
    "a bare ampersand": PLAIN.replace("&amp;", "&"),
    "HTML's entities": PLAIN.replace("ñ", "&ntilde;").replace(" yard", "&nbsp;yard"),
    "HTML in the name": kml(placemark("<![CDATA[<b>Cañon</b> &amp; Sons’<br>yard]]>", polygon())),
    "tags in the name": kml(placemark("\n <b>Cañon</b> &amp; Sons’ yard\n", polygon())),
    "the name as an attribute": kml(placemark("", data(NAME=NAME), polygon())),
    "UTF-8 with a mark": PLAIN.encode("utf-8-sig"),
    "UTF-16": kml(FENCE, encoding="UTF-16").encode("utf-16"),
    "UTF-16 with no mark": PLAIN.encode("utf-16-be"),
    "UTF-8 called UTF-16": kml(FENCE, encoding="utf-16"),
    "Windows Western": kml(FENCE, encoding="windows-1252").encode("cp1252"),
    "Windows Western called UTF-8": PLAIN.encode("cp1252"),
    "Windows Western called Latin-1": kml(FENCE, encoding="ISO-8859-1").encode("cp1252"),
    "Chinese encoding": kml(FENCE, encoding="GB18030").encode("gb18030"),
    "KMZ": zipped({"doc.kml": PLAIN, "files/icon.png": b"\x89PNG"}),
    "KMZ from a Mac": zipped({"Site/My Yard.KML": PLAIN, "__MACOSX/Site/._My Yard.KML": b"\0\5"}),
    "no altitudes": drawn_as(polygon(form="{0:.10f},{1:.10f}")),
    "spaces in tuples": drawn_as(polygon(form="{0:.10f} , {1:.10f},\t{2}", between="\r\n\t")),
    "commas between tuples": drawn_as(polygon(between=", ")),
    "commas between pairs": drawn_as(polygon(form="{0:.10f},{1:.10f}", between=",")),
    "spaces alone": drawn_as(polygon(form="{0:.10f} {1:.10f} {2}", between="\n")),
    "a fourth number": drawn_as(polygon(form="{0:.10f},{1:.10f},{2},20")),
    "exponents": drawn_as(polygon(form="{0:.13e},{1:+.13E},{2}")),
    "a ring alone": drawn_as(ring(YARD)),
    "a ring left open": drawn_as(f"<LinearRing>{coordinates(YARD)}</LinearRing>"),
    "repeated corners": drawn_as(polygon([each for each in YARD for _ in range(2)])),
    "a closed line": drawn_as(line([*YARD, YARD[0]])),
    "collections": drawn_as(f"<MultiGeometry><MultiGeometry>{polygon()}</MultiGeometry></MultiGeometry>"),
    "swapped": drawn_as(polygon(form="{1:.10f},{0:.10f},{2}")),
}


@pytest.mark.parametrize("content", SAME_FENCE.values(), ids=SAME_FENCE)
def test_the_same_outline_is_read_however_it_is_written(content):
    offer = offered(content)
    assert [(each.name, each.outline.as_fence.corners) for each in offer.features] == [(NAME, YARD)]
    assert offer.skipped == []


def test_an_inferred_encoding_and_swapped_coordinates_are_said():
    assert "Windows Western" in contents_of(SAME_FENCE["Windows Western called UTF-8"]).notes[0]
    assert "swapped" in offered(SAME_FENCE["swapped"]).features[0].piece.notes[0]


def test_every_kml_file_of_a_kmz_is_read_and_its_link_is_only_listed():
    link = "<NetworkLink><name>Layer</name><Link><href>layers/a.kml</href></Link></NetworkLink>"
    others = {"layers/a.kml": PLAIN, "layers/b.kml": kml(placemark("Gate", point(3, 4))), "old.kmz": b"PK"}
    offer = offered(zipped({"doc.kml": kml(link), **others}))
    assert [each.name for each in offer.features] == [NAME, "Gate"]
    assert [each.name for each in offer.skipped] == ["Layer", "old.kmz"]
    assert "never followed" in offer.skipped[0].reason


def at(text):
    return placemark("It", f"<Point><coordinates>{text}</coordinates></Point>")


@pytest.mark.parametrize(
    ("part", "reason"),
    [
        ("<GroundOverlay><name>It</name><Icon><href>a.png</href></Icon></GroundOverlay>", "image overlay"),
        ("<ScreenOverlay><name>It</name></ScreenOverlay>", "on the screen"),
        (f"<PhotoOverlay><name>It</name>{point(1, 1)}</PhotoOverlay>", "photograph"),
        ("<gx:Tour><name>It</name></gx:Tour>", "tour"),
        (placemark("It", "<gx:Track><gx:coord>-105.24 38.44 0</gx:coord></gx:Track>"), "track"),
        (placemark("It", "<Model><Link><href>a.dae</href></Link></Model>"), "3D model"),
        (placemark("It", "<address>1 Example Street</address>"), "no coordinates"),
        (placemark("It", line([(0, 0), (30, 0), (30, 30)])), "open line"),
        (placemark("It", polygon([(0, 0), (5, 0), (9, 0)])), "enclose nothing"),
        (placemark("It", point(150_000, 0)), "more than 100 km"),
        (at("74.76,-38.44"), "more than 100 km"),
        (at("105.24,38.44"), "longitude has the opposite sign"),
        (at("479054.2,4254680.1"), "not degrees"),
        (at("-105,24,38,44,0"), "decimal points"),
        (at("-105,24 38,44"), "more than 100 km"),
        (at("nan,nan"), "decimal points"),
        (at("-105.24,38.44,1e999"), "decimal points"),
        (at("-105.24"), "decimal points"),
        (at(" "), "no coordinates"),
        (at("1.5,1.5 " * 20_001), "more than 20,000 corners"),
    ],
    ids=lambda text: text[:24],
)
def test_what_cannot_be_imported_is_listed_with_its_reason(part, reason):
    offer = offered(kml(FENCE, part))
    assert [each.name for each in offer.features] == [NAME]
    assert [(each.name, reason in each.reason) for each in offer.skipped] == [("It", True)]


def test_a_bad_part_of_a_collection_is_listed_beside_the_good_one():
    offer = offered(drawn_as(f"<MultiGeometry>{polygon()}<gx:Track/></MultiGeometry>"))
    assert (len(offer.features), [each.name for each in offer.skipped]) == (1, [f"A part of {NAME}"])


def with_password(content):
    flags = content.index(b"PK\1\2") + 8
    return content[:flags] + b"\1" + content[flags + 1 :]


ENTITIES = '<!DOCTYPE kml [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;&a;">]><kml><name>&b;</name></kml>'
REFUSED = {
    "is empty": b" \n",
    "not a KML": b"name,lat,lon\nGate,38.44,-105.24",
    "This is not a KML": b"<gpx><wpt/></gpx>",
    "is not a KML or KMZ": b"<!DOCTYPE html><html><p>Sign in<br></html>",
    "line 3: it ends too soon": PLAIN[:-40],
    "line 3: mismatched tag": PLAIN.replace("</name>", "</nam>"),
    "DOCTYPE with definitions": ENTITIES,
    "more than 100 levels": kml("<Folder>" * 200),
    "too much to read": kml("&" * 1_000_001),
    "damaged or incomplete": zipped({"doc.kml": PLAIN})[:-30],
    "holds no KML file": zipped({"yard.shp": b"0"}),
    "import the KMZ file inside": zipped({"yard.kmz": b"0"}),
    "b.kml: The file is empty": zipped({"a.kml": PLAIN, "b.kml": ""}),
    "password": with_password(zipped({"doc.kml": PLAIN})),
    "compressed in an unusual way": zipped({"doc.kml": PLAIN}, zipfile.ZIP_BZIP2),
    "more than 200 KML files": zipped({f"{number}.kml": "" for number in range(201)}),
}


@pytest.mark.parametrize(("cause", "content"), REFUSED.items(), ids=REFUSED)
def test_a_file_that_cannot_be_read_is_refused_with_the_cause(cause, content):
    with pytest.raises(KmlError, match=cause):
        contents_of(content)


def test_unpacking_stops_at_the_limit_for_all_files_together(monkeypatch):
    monkeypatch.setattr(archive, "_MAX_KML_BYTES", 100_000)
    assert len(contents_of(zipped({"a.kml": PLAIN + " " * 60_000})).placemarks) == 1
    with pytest.raises(KmlError, match="MB of KML"):
        contents_of(zipped(dict.fromkeys(("a.kml", "b.kml"), PLAIN + " " * 60_000)))


def mutated(content, chance):
    start = chance.randrange(len(content))
    end = start + chance.choice([0, 1, 1, 5, 40])
    insertions = [b"", b",", b" ", b"-", b"9", b"e9", b".", b"<", b"&", b"\xff", b"&#0;", content[start:end] * 2]
    return content[:start] + chance.choice(insertions) + content[end:]


def test_a_mutated_file_is_refused_or_gives_shapes_that_a_plan_can_hold():
    text = kml(
        placemark("Office", data(height="40 ft"), polygon(BLOCK, mode=raised(), altitude=12)),
        placemark("Fence", polygon(holes=[[(0, 0), (2, 0), (2, 2)]])),
        placemark("Path", line([*BLOCK, (30, 31)])),
        placemark("Gate", point(3, 4, raised("absolute"), altitude=1610)),
    ).encode()
    chance, study, read = random.Random(15), study_of(antenna(VSAT), ground_elevation_m=1600), 0
    for original in [text] * 200 + [zipped({"doc.kml": text})] * 60:
        try:
            offer = offered(mutated(original, chance))
        except KmlError:
            continue
        read += 1
        assert len(offer.features) + len(offer.skipped) >= 4
        for guess in guesses_for(offer.features, study):
            assert np.isfinite([*guess.choice.feature.place, guess.choice.height_m or 0]).all()
            if outline := guess.choice.feature.outline:
                assert [*corner_errors(outline.as_fence.corners), *corner_errors(outline.as_building.corners)] == []
                assert outline.polygon.buffer(0.002).covers(Polygon(outline.as_fence.corners))
    assert read > 50
