"""The bytes that the player is sent; `assets/player/film/types.js` describes them."""

import gzip
import json
import struct
from hashlib import sha256
from typing import Any

import numpy as np

from swarm.core import Floats

_ALIGNMENT = 8
_TYPES = {"float64": "f8", "float32": "f4", "int16": "i2", "bool": "u1", "uint8": "u1"}


def pack(payload: object) -> bytes:
    """Anything that JSON can hold, with NumPy arrays anywhere in it."""
    return _packed(payload, None)


def squeeze(film: object) -> bytes:
    """As `pack`, but compressed, and with each float64 only once: most of a film's are positions that recur."""
    return gzip.compress(_packed(film, []), 1, mtime=0)


def _packed(payload: object, pooled: list[Floats] | None) -> bytes:
    body = bytearray()
    offsets: dict[bytes, int] = {}
    pool_size = 0

    def table(array: Any) -> dict[str, object]:
        nonlocal pool_size
        if pooled is not None and array.dtype == float:
            pooled.append(array.ravel())
            pool_size += array.size
            return {"$pooled": pool_size - array.size, "shape": array.shape}
        return own_table(array)

    def own_table(array: Any) -> dict[str, object]:
        type_code = _TYPES.get(array.dtype.name, "i4")
        data = np.ascontiguousarray(array, "<" + type_code).tobytes()
        if data not in offsets:
            offsets[data] = len(body)
            body.extend(data + bytes(-len(data) % _ALIGNMENT))
        return {"$array": offsets[data], "type": type_code, "shape": array.shape}

    header = json.dumps(payload, default=table, allow_nan=False, ensure_ascii=False, separators=(",", ":")).encode()
    if pooled:
        header = json.dumps(_without_repeats(np.concatenate(pooled)), default=own_table).encode() + b"\n" + header
    header += b" " * (-(4 + len(header)) % _ALIGNMENT)
    return struct.pack("<I", len(header)) + header + body


def _without_repeats(numbers: Floats) -> dict[str, Any]:
    """The distinct numbers, and for each of all how far back it last stood, or 0. Those distances compress well."""
    bits = numbers.view(np.uint64)
    ranked = bits.argsort(kind="stable")
    again = np.flatnonzero(bits[ranked[1:]] == bits[ranked[:-1]])
    back = np.zeros(len(numbers), np.int32)
    back[ranked[again + 1]] = ranked[again + 1] - ranked[again]
    return {"distinct": numbers[back == 0], "back": back}


def digest(*parts: object) -> str:
    summed = sha256()
    for part in parts:
        summed.update(part if isinstance(part, bytes) else repr(part).encode())
    return summed.hexdigest()[:16]
