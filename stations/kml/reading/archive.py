"""The KML documents in an upload, which is one document or a ZIP of them."""

import io
import zipfile
import zlib
from collections.abc import Mapping

from .records import KmlError

MAX_UPLOAD_MB = 50
MAX_KML_MB = 20
_MAX_KML_BYTES = MAX_KML_MB * 1024 * 1024
_MAX_DOCUMENTS = 200
_TOO_LARGE = f"The file holds more than {MAX_KML_MB} MB of KML. Save only the site's folder, and import that."
# Other methods unpack without a bound, and no KMZ uses them.
_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)


def is_inner_archive(name: str) -> bool:
    return name.lower().endswith((".kmz", ".zip"))


def documents_in(content: bytes) -> dict[str, bytes]:
    """By name, whatever the upload's own name says. An archive within the archive is listed, with no content."""
    if not content.startswith(b"PK"):
        if len(content) > _MAX_KML_BYTES:
            raise KmlError(_TOO_LARGE)
        return {"doc.kml": content}
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            documents = _unpacked(archive)
    except KmlError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OSError, OverflowError):
        raise KmlError("The KMZ file is damaged or incomplete. Save or download it again.") from None
    if all(map(is_inner_archive, documents)):
        advice = "Unzip it, and import the KMZ file inside." if documents else "Export the shapes as KML or KMZ."
        raise KmlError(f"This ZIP file holds no KML file. {advice}")
    return documents


def _unpacked(archive: zipfile.ZipFile) -> dict[str, bytes]:
    members = [each for each in archive.infolist() if _is_wanted(each.filename)]
    if len(members) > _MAX_DOCUMENTS:
        raise KmlError(f"The KMZ file holds more than {_MAX_DOCUMENTS} KML files. Save only the site's folder.")
    documents: dict[str, bytes] = {}
    room = _MAX_KML_BYTES
    for member in members:
        if member.filename in documents:
            raise KmlError("The KMZ file holds two files of the same name. Save it again.")
        content = b"" if is_inner_archive(member.filename) else _read(archive, member, room)
        documents[member.filename] = content
        room -= len(content)
    return documents


def _is_wanted(path: str) -> bool:
    """macOS adds a "._" twin of each file."""
    name = path.replace("\\", "/").rpartition("/")[2]
    return not name.startswith("._") and (name.lower().endswith(".kml") or is_inner_archive(name))


def _read(archive: zipfile.ZipFile, member: zipfile.ZipInfo, most_bytes: int) -> bytes:
    if member.flag_bits & 1:
        raise KmlError("The KMZ file has a password. Save it again without one.")
    if member.compress_type not in _METHODS:
        raise KmlError("The KMZ file is compressed in an unusual way. Unzip it, and import the KML file inside.")
    with archive.open(member) as file:
        content = file.read(most_bytes + 1)
    if len(content) > most_bytes:
        raise KmlError(_TOO_LARGE)
    return content


def packed(documents: Mapping[str, bytes]) -> bytes:
    """A KMZ file of these documents."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in documents.items():
            archive.writestr(name, content)
    return buffer.getvalue()
