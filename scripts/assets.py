"""Lay out the downloaded corpora and check them: `python -m scripts.assets unpack|verify`.

`spacy project assets` exits with 0 after a failed download or a wrong checksum; this does not.
"""

import csv
import gzip
import hashlib
import json
import sys
import zipfile
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from xml.etree import ElementTree

import srsly

from spacy_clinical.errors import ClinicalError
from spacy_clinical.formats.corpora.brat import read_brat

from . import corpora
from .running import run

DOWNLOADS = Path("assets", "downloads")


def _write(name: str, data: bytes) -> None:
    path = corpora.data_root() / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(data)


def _members(path: Path, folder: str) -> dict[str, bytes]:
    """The files directly in one folder of a repository's archive, by name."""
    with zipfile.ZipFile(path) as archive:
        return {
            member.name: archive.read(str(member))
            for member in map(PurePosixPath, archive.namelist())
            if "/".join(member.parts[1:-1]) == folder and member.suffix
        }


def _unpack_maccrobat(path: Path) -> None:
    files = _members(path, "dataset")
    for line in Path("assets", "maccrobat-split.txt").read_text().splitlines()[1:]:
        split, *reports = line.split()
        for name in (f"{report}.{suffix}" for report in reports for suffix in ("txt", "ann")):
            _write(f"maccrobat/{split}/{name}", files[name])


def _knowtator_to_brat(xml: bytes) -> Iterator[str]:
    for number, annotation in enumerate(ElementTree.fromstring(xml).iter("annotation"), 1):
        spans = annotation.iter("span")
        parts = sorted((int(s.attrib["start"]), int(s.attrib["end"])) for s in spans)
        yield f"T{number}\tCell {';'.join(f'{start} {end}' for start, end in parts)}\n"


def _unpack_craft(path: Path) -> None:
    ids, texts = _members(path, "articles/ids"), _members(path, "articles/txt")
    trees = _members(path, "structural-annotation/dependency/conllu")
    cells = _members(path, "concept-annotation/CL/CL/knowtator")
    for split in ("train", "dev", "test"):
        listing = f"craft-ids-{split}.txt"
        _write(f"craft-dep/ids/{listing}", ids[listing])
        for article in ids[listing].decode().split():
            _write(f"craft-dep/conllu/{article}.conllu", trees[f"{article}.conllu"])
            _write(f"craft-cells/{split}/{article}.txt", texts[f"{article}.txt"])
            lines = _knowtator_to_brat(cells[f"{article}.txt.knowtator.xml"])
            _write(f"craft-cells/{split}/{article}.ann", "".join(lines).encode())


def _unpack_mtsamples(path: Path) -> None:
    try:
        import pyreadr
    except ImportError:
        raise ClinicalError(f'{path}: reading it needs pip install ".[corpora]"') from None
    (table,) = pyreadr.read_r(str(path)).values()
    _write("mtsamples/mtsamples.csv", table.to_csv(index=False, quoting=csv.QUOTE_ALL).encode())


def unpack() -> None:
    if not DOWNLOADS.is_dir():
        raise ClinicalError(f"{DOWNLOADS}: not found; run `spacy project assets` first")
    for path in DOWNLOADS.rglob("*.gz"):
        name = path.relative_to(DOWNLOADS).with_suffix("").as_posix()
        _write(name, gzip.decompress(path.read_bytes()))
    for name, unpack_one in (
        ("maccrobat.zip", _unpack_maccrobat),
        ("craft.zip", _unpack_craft),
        ("mtsamples.rda", _unpack_mtsamples),
    ):
        try:
            if (DOWNLOADS / name).exists():
                unpack_one(DOWNLOADS / name)
        except (KeyError, zipfile.BadZipFile) as error:
            raise ClinicalError(f"{DOWNLOADS / name}: damaged or incomplete: {error}") from None


def checksum(name: str) -> str:
    """The MD5 of a file; for a converted corpus, that of its content in a fixed order."""
    path = corpora.data_root() / name
    content: object
    if name == "mtsamples":
        content = sorted(corpora.mtsamples())
    elif name == "craft-dep/conllu":
        content = [file.read_text(encoding="utf-8") for file in sorted(path.iterdir())]
    elif path.is_dir():
        content = [
            (gold.id, gold.text, sorted({(m.label, m.fragments) for m in gold.mentions}))
            for gold in read_brat(path, lambda fault: None)
        ]
    else:
        return hashlib.md5(path.read_bytes()).hexdigest()
    return hashlib.md5(json.dumps(content).encode()).hexdigest()


def verify(wanted: list[str]) -> None:
    """Check the named corpora, or all of them."""
    project = srsly.read_yaml("project.yml")
    expected = dict(project["vars"]["unpacked"])
    for asset in project["assets"]:
        if "checksum" in asset:
            expected[asset["dest"].removeprefix("assets/")] = asset["checksum"]
    names = [name for name in expected if not wanted or name.partition("/")[0] in wanted]
    missing = [name for name in names if not (corpora.data_root() / name).exists()]
    wrong = [name for name in names if name not in missing and checksum(name) != expected[name]]
    if missing or wrong or not names:
        raise ClinicalError(f"in {corpora.data_root()}: missing {missing}, wrong checksum {wrong}")
    print(f"{len(names)} checksums match")


def main(action: str, *names: str) -> None:
    if action == "unpack":
        unpack()
    else:
        verify(list(names))


if __name__ == "__main__":
    run(main, *sys.argv[1:])
