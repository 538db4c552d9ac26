"""Example KML for tests, placed by Vincenty's formulas, which the product does not use."""

import math

from stations.exposure.pointing import Place
from stations.kml.placing.features import offer_of
from stations.kml.placing.guesses import guesses_for
from stations.kml.reading.archive import documents_in
from stations.kml.reading.placemarks import read_documents
from tests.antennas import VSAT, antenna
from tests.helpers import study_of

SITE = Place(38.44, -105.24)
COORDINATES = {"latitude": SITE.latitude, "longitude": SITE.longitude}
YARD = ((-10, -20), (15, -20), (15, 8), (-10, 8))
BLOCK = ((30, 30), (50, 30), (50, 45), (30, 45))


def degrees_at(east_m, north_m, origin=SITE):
    """The longitude and latitude at the end of a geodesic on WGS 84: Vincenty's direct solution."""
    a, f = 6_378_137, 1 / 298.257223563
    b, bearing = a * (1 - f), math.atan2(east_m, north_m)
    reduced = math.atan((1 - f) * math.tan(math.radians(origin.latitude)))
    sin_u, cos_u, sin_b, cos_b = math.sin(reduced), math.cos(reduced), math.sin(bearing), math.cos(bearing)
    start, sin_alpha = math.atan2(sin_u / cos_u, cos_b), cos_u * sin_b
    cos2_alpha = 1 - sin_alpha**2
    u2 = cos2_alpha * (a * a - b * b) / (b * b)
    big_a = 1 + u2 / 16384 * (4096 + u2 * (-768 + u2 * (320 - 175 * u2)))
    big_b = u2 / 1024 * (256 + u2 * (-128 + u2 * (74 - 47 * u2)))
    arc = first = math.hypot(east_m, north_m) / (b * big_a)
    for _ in range(5):
        mid, sin_s, cos_s = math.cos(2 * start + arc), math.sin(arc), math.cos(arc)
        third = big_b / 6 * mid * (4 * sin_s**2 - 3) * (4 * mid**2 - 3)
        arc = first + big_b * sin_s * (mid + big_b / 4 * (cos_s * (2 * mid**2 - 1) - third))
    across = (1 - f) * math.hypot(sin_alpha, sin_u * sin_s - cos_u * cos_s * cos_b)
    latitude = math.atan2(sin_u * cos_s + cos_u * sin_s * cos_b, across)
    c = f / 16 * cos2_alpha * (4 + f * (4 - 3 * cos2_alpha))
    turn = math.atan2(sin_s * sin_b, cos_u * cos_s - sin_u * sin_s * cos_b)
    turn -= (1 - c) * f * sin_alpha * (arc + c * sin_s * (mid + c * cos_s * (2 * mid**2 - 1)))
    return (origin.longitude + math.degrees(turn) + 180) % 360 - 180, math.degrees(latitude)


def coordinates(corners, altitude=0, form="{0:.10f},{1:.10f},{2}", between=" ", origin=SITE):
    """A corner may have an altitude of its own."""
    tuples = (form.format(*degrees_at(*each[:2], origin), (*each, altitude)[2]) for each in corners)
    return f"<coordinates>{between.join(tuples)}</coordinates>"


def ring(corners, **options):
    return f"<LinearRing>{coordinates([*corners, corners[0]], **options)}</LinearRing>"


def polygon(corners=YARD, holes=(), mode="", **options):
    inner = "".join(f"<innerBoundaryIs>{ring(each)}</innerBoundaryIs>" for each in holes)
    return f"<Polygon>{mode}<outerBoundaryIs>{ring(corners, **options)}</outerBoundaryIs>{inner}</Polygon>"


def line(corners, **options):
    return f"<LineString>{coordinates(corners, **options)}</LineString>"


def point(east_m, north_m, mode="", **options):
    return f"<Point>{mode}{coordinates([(east_m, north_m)], **options)}</Point>"


def raised(mode="relativeToGround", extrude=1):
    return f"<extrude>{extrude}</extrude><altitudeMode>{mode}</altitudeMode>"


def data(**values):
    items = "".join(f'<Data name="{name}"><value>{value}</value></Data>' for name, value in values.items())
    return f"<ExtendedData>{items}</ExtendedData>"


def placemark(name, *parts):
    return f"<Placemark><name>{name}</name>{''.join(parts)}</Placemark>"


def folder(name, *parts):
    return f"<Folder><name>{name}</name>{''.join(parts)}</Folder>"


def kml(*parts, encoding="UTF-8"):
    opening = f'<?xml version="1.0" encoding="{encoding}"?>\n<kml xmlns="http://www.opengis.net/kml/2.2">'
    return f"{opening}\n<Document>{''.join(parts)}</Document>\n</kml>\n"


def contents_of(content):
    return read_documents(documents_in(content.encode() if isinstance(content, str) else content))


def offered(content, origin=SITE):
    return offer_of(contents_of(content), origin)


def guessed(*parts, study=None, **details):
    study = study or study_of(antenna(VSAT), **COORDINATES, **details)
    return guesses_for(offered(kml(*parts)).features, study)
