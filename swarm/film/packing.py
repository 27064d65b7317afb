"""The bytes that the player is sent; `assets/player/film/types.js` describes them."""

import json
import struct
from typing import Any

import numpy as np

_ALIGNMENT = 8
_TYPES = {"float64": "f8", "float32": "f4", "int16": "i2", "bool": "u1", "uint8": "u1"}


def pack(payload: object) -> bytes:
    """Anything that JSON can hold, with NumPy arrays anywhere in it."""
    body = bytearray()
    offsets: dict[bytes, int] = {}

    def table(array: Any) -> dict[str, object]:
        type_code = _TYPES.get(array.dtype.name, "i4")
        data = np.ascontiguousarray(array, "<" + type_code).tobytes()
        if data not in offsets:
            offsets[data] = len(body)
            body.extend(data + bytes(-len(data) % _ALIGNMENT))
        return {"$array": offsets[data], "type": type_code, "shape": array.shape}

    header = json.dumps(payload, default=table, allow_nan=False, ensure_ascii=False, separators=(",", ":")).encode()
    header += b" " * (-(4 + len(header)) % _ALIGNMENT)
    return struct.pack("<I", len(header)) + header + body
