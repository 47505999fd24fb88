"""The container for everything we save: JSON plus arrays in a zip, with a format version.

Zip members carry checksums, and arrays are read with pickle off, so a damaged or hostile
file gives an error and runs nothing.
"""

import io
import json
import zipfile
import zlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from .errors import ClinicalError

FORMAT = 1
_HEADER = "header.json"


def check_format(found: object, supported: int, where: str) -> None:
    if not isinstance(found, int) or found < 1:
        raise ClinicalError(f"{where}: has no valid format version")
    if found > supported:
        raise ClinicalError(
            f"{where}: has format {found}, but this release reads up to {supported}; "
            "upgrade spacy_clinical"
        )


def pack(kind: str, state: Mapping[str, Any], compress: bool = True) -> bytes:
    """Serialise nested dicts and lists of JSON values and arrays. Equal input, equal bytes."""
    arrays: list[np.ndarray] = []

    def set_aside(array: np.ndarray) -> dict[str, int]:
        arrays.append(array)
        return {"__array__": len(arrays) - 1}

    def member(name: str) -> zipfile.ZipInfo:
        info = zipfile.ZipInfo(name)
        info.compress_type = zipfile.ZIP_DEFLATED if compress else zipfile.ZIP_STORED
        return info

    header = json.dumps({"kind": kind, "format": FORMAT, "state": state}, default=set_aside)
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr(member(_HEADER), header)
        for number, array in enumerate(arrays):
            with archive.open(member(f"{number}.npy"), "w", force_zip64=True) as stream:
                np.save(stream, array, allow_pickle=False)
    return buffer.getvalue()


def unpack(kind: str, source: bytes | Path, where: str) -> dict[str, Any]:
    try:
        with zipfile.ZipFile(io.BytesIO(source) if isinstance(source, bytes) else source) as file:

            def restore(value: dict[str, Any]) -> Any:
                if "__array__" not in value:
                    return value
                with file.open(f"{value['__array__']}.npy") as stream:
                    return np.lib.format.read_array(stream, allow_pickle=False)

            text = file.read(_HEADER)
            header = json.loads(text)
            check_format(header["format"], FORMAT, where)
            if header["kind"] != kind:
                raise ClinicalError(f"{where}: is a saved {header['kind']}, not a {kind}")
            return json.loads(text, object_hook=restore)["state"]
    except ClinicalError:
        raise
    except FileNotFoundError:
        raise ClinicalError(f"{where}: no such file") from None
    except (zipfile.BadZipFile, zlib.error, KeyError, ValueError, EOFError, OSError, RuntimeError):
        raise ClinicalError(f"{where}: is damaged, or is not a saved {kind}") from None
