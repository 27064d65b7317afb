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
    """Serialise JSON data, with NumPy arrays anywhere in it, as a JSON header followed by the arrays' bytes."""
    return _packed(payload, None)


def squeeze(film: object) -> bytes:
    """Like `pack`, but gzipped, and with each distinct float64 stored once, since most are positions that recur."""
    return gzip.compress(_packed(film, []), 1, mtime=0)


def _packed(payload: object, pooled: list[Floats] | None) -> bytes:
    """Serialise the payload as the header's length, a JSON header and the arrays' bytes.

    If `pooled` is a list, all float64 arrays are collected in it and stored together without repeats.
    """
    body = bytearray()
    offsets: dict[bytes, int] = {}
    pool_size = 0

    def encode_array(array: Any) -> dict[str, object]:
        nonlocal pool_size
        if pooled is not None and array.dtype == float:
            pooled.append(array.ravel())
            pool_size += array.size
            return {"$pooled": pool_size - array.size, "shape": array.shape}
        return append_to_body(array)

    def append_to_body(array: Any) -> dict[str, object]:
        type_code = _TYPES.get(array.dtype.name, "i4")
        data = np.ascontiguousarray(array, "<" + type_code).tobytes()
        if data not in offsets:
            offsets[data] = len(body)
            body.extend(data + bytes(-len(data) % _ALIGNMENT))
        return {"$array": offsets[data], "type": type_code, "shape": array.shape}

    header = json.dumps(
        payload, default=encode_array, allow_nan=False, ensure_ascii=False, separators=(",", ":")
    ).encode()
    if pooled:
        header = json.dumps(_without_repeats(np.concatenate(pooled)), default=append_to_body).encode() + b"\n" + header
    header += b" " * (-(4 + len(header)) % _ALIGNMENT)
    return struct.pack("<I", len(header)) + header + body


def _without_repeats(numbers: Floats) -> dict[str, Any]:
    """Encode numbers as the `distinct` ones, and for each number the distance `back` to its last occurrence, or 0.

    Those distances compress well.
    """
    bits = numbers.view(np.uint64)
    ranked = bits.argsort(kind="stable")
    repeats = np.flatnonzero(bits[ranked[1:]] == bits[ranked[:-1]])
    back = np.zeros(len(numbers), np.int32)
    back[ranked[repeats + 1]] = ranked[repeats + 1] - ranked[repeats]
    return {"distinct": numbers[back == 0], "back": back}


def digest(*parts: object) -> str:
    """A short hexadecimal hash of the parts. Those that are not bytes are hashed by their `repr`."""
    hasher = sha256()
    for part in parts:
        hasher.update(part if isinstance(part, bytes) else repr(part).encode())
    return hasher.hexdigest()[:16]
