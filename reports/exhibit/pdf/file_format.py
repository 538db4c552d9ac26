"""A PDF's objects as the bytes of a file.

pydyf's own writer packs all the objects into one stream, which a reader must unpack whole before it shows a page.
"""

import hashlib
import io
import struct
import zlib
from collections.abc import Sequence
from itertools import accumulate
from typing import Any

import pydyf

_OBJECTS_PER_STREAM = 200
# A row of the cross-reference table: its kind, then an offset, or a stream's number and a place in that stream.
_ROW = struct.Struct(">BIH")
_FREE, _AT_OFFSET, _IN_STREAM = range(3)


def _compressed(content: bytes, entries: dict[str, Any]) -> Any:
    return pydyf.Stream([zlib.compress(content)], entries | {"Filter": "/FlateDecode"})


def _object_stream(objects: Sequence[Any]) -> Any:
    bodies = [each.data + b"\n" for each in objects]
    starts = accumulate(map(len, bodies), initial=0)
    index = b"".join(b"%d %d " % (each.number, start) for each, start in zip(objects, starts, strict=False))
    return _compressed(index + b"".join(bodies), {"Type": "/ObjStm", "N": len(objects), "First": len(index)})


def serialized(pdf: Any) -> bytes:
    pdf.add_object(pdf.info)
    file, rows = io.BytesIO(), {0: _ROW.pack(_FREE, 0, 0xFFFF)}
    file.write(b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n")
    packed = [each for each in pdf.objects[1:] if each.compressible]
    for first in range(0, len(packed), _OBJECTS_PER_STREAM):
        batch = packed[first : first + _OBJECTS_PER_STREAM]
        pdf.add_object(stream := _object_stream(batch))
        rows |= {each.number: _ROW.pack(_IN_STREAM, stream.number, place) for place, each in enumerate(batch)}
    for each in pdf.objects[1:]:
        if not each.compressible:
            rows[each.number] = _ROW.pack(_AT_OFFSET, file.tell(), 0)
            file.write(each.indirect + b"\n")
    table_offset, identifier = file.tell(), pydyf.String(hashlib.sha256(file.getvalue()).hexdigest()[:32])
    rows[len(pdf.objects)] = _ROW.pack(_AT_OFFSET, table_offset, 0)
    trailer = {
        "Type": "/XRef",
        "W": pydyf.Array([1, 4, 2]),
        "Size": len(rows),
        "Root": pdf.catalog.reference,
        "Info": pdf.info.reference,
        "ID": pydyf.Array([identifier, identifier]),
    }
    pdf.add_object(table := _compressed(b"".join(rows[number] for number in range(len(rows))), trailer))
    file.write(b"%b\nstartxref\n%d\n%%%%EOF\n" % (table.indirect, table_offset))
    return file.getvalue()
