"""The fixed-width files of ICD-10-CM: the order file, and the codes file of billable codes."""

import re
from pathlib import Path

from ...errors import ClinicalError
from ...files import read_lines
from ..entries import Entry
from .icd10cm_names import CODE, CodeNode, broader_codes, code_entries, dotted

_ORDER_LINE = re.compile(rf"\d{{1,6}}\s+({CODE})\s+[01]\s+(\S.*)")
_CODES_LINE = re.compile(rf"({CODE})\s+(\S.*)")
_FIXED_DESCRIPTIONS = re.compile(r"[^\t]{60} (\S.*)")


def _order_row(line: str, where: str) -> tuple[str, str]:
    row = _ORDER_LINE.fullmatch(line)
    if not row:
        raise ClinicalError(
            f"{where}: expected an order number, an ICD-10-CM code, 0 or 1, and two descriptions"
        )
    if fixed := _FIXED_DESCRIPTIONS.fullmatch(row[2]):
        return row[1], fixed[1]
    descriptions = re.split(r"\s{2,}|\t", row[2])
    if len(descriptions) != 2:
        raise ClinicalError(f"{where}: expected the long description to begin in column 78")
    return row[1], descriptions[1]


def _codes_row(line: str, where: str) -> tuple[str, str]:
    row = _CODES_LINE.fullmatch(line)
    if not row:
        raise ClinicalError(f"{where}: expected an ICD-10-CM code and its description")
    return row[1], row[2]


def read_code_file(path: Path, encoding: str | None, *, is_order: bool) -> list[Entry]:
    """A code's parent is the longest code of the file that it begins with."""
    read_row = _order_row if is_order else _codes_row
    nodes: dict[str, CodeNode] = {}
    for number, line in read_lines(path, encoding):
        # Fixed-width exports pad with NUL, and some DOS files end in Ctrl-Z.
        if line := line.rstrip("\0\x1a").strip():
            code, title = read_row(line, f"{path}, line {number}")
            node = CodeNode(dotted(code), " ".join(title.split()))
            if nodes.setdefault(node.code, node) != node:
                raise ClinicalError(f"{path}, line {number}: {node.code} has a second description")
    tops: list[CodeNode] = []
    for node in nodes.values():
        above = next((nodes[code] for code in broader_codes(node.code) if code in nodes), None)
        (above.below if above else tops).append(node)
    return [entry for top in tops for entry in code_entries(top)]
