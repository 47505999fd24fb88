"""The corpora with semantic roles, as Docs with frames."""

import json
import re
import zlib
from collections.abc import Iterator

from spacy.language import Language
from spacy.tokens import Doc

from spacy_clinical.annotations import Annotations, Argument, Frame
from spacy_clinical.files import read_text

from . import corpora


def _trees(split: str) -> dict[str, list[list[str]]]:
    blocks = read_text(corpora.data_path(f"ud-ewt/en_ewt-ud-{split}.conllu")).split("\n\n")
    return {
        name[1]: [line.split("\t") for line in block.splitlines() if re.match(r"\d+\t", line)]
        for block in blocks
        if (name := re.search(r"# sent_id = (\S+)", block))
    }


def propbank(nlp: Language, split: str) -> Iterator[Doc]:
    """With the gold trees of UD English EWT."""
    trees = _trees(split)
    for line in read_text(corpora.data_path(f"propbank-ewt/ewt-srl-{split}.jsonl")).splitlines():
        record = json.loads(line)
        rows = trees[record["sent_id"]]
        doc = Doc(
            nlp.vocab,
            [row[1] for row in rows],
            lemmas=[row[2] for row in rows],
            tags=[row[4] for row in rows],
            heads=[int(row[6]) - 1 if row[6] != "0" else at for at, row in enumerate(rows)],
            deps=[row[7] for row in rows],
        )
        frames = []
        for frame in record["frames"]:
            verb = doc[frame["predicate"]]
            spans = [
                (role, doc[start:end])
                for start, end, role in frame["args"]
                if role not in ("V", "C-V")
            ]
            arguments = [Argument(role, s.text, s.start_char, s.end_char) for role, s in spans]
            frames.append(Frame(verb.text, verb.idx, verb.idx + len(verb), arguments))
        Annotations(doc).frames = frames
        yield doc


def grec(nlp: Language, split: str) -> Iterator[Doc]:
    """The corpus has no official split; a fifth of the abstracts, by checksum, is the test set."""
    for path in sorted(corpora.data_path("grec/GREC_Standoff").glob("*/*.txt")):
        if (zlib.crc32(path.stem.encode()) % 5 == 0) != (split == "test"):
            continue
        text = read_text(path, "latin-1")
        lines = "".join(
            read_text(path.with_suffix(end), "latin-1") + "\n" for end in (".a1", ".a2")
        )
        spans = {
            m[1]: (int(m[2]), int(m[3]))
            for m in re.finditer(r"(?m)^(T\d+)\t\S+ (\d+) (\d+)", lines)
        }
        events = {m[1]: m[2].split() for m in re.finditer(r"(?m)^(E\d+)\t(.*)", lines)}
        spans |= {key: spans[parts[0].partition(":")[2]] for key, parts in events.items()}
        frames = []
        for key, (_, *parts) in events.items():
            places = [
                (role, *spans[target])
                for role, _, targets in (part.partition(":") for part in parts)
                for target in targets.split(",")
            ]
            arguments = [Argument(role, text[start:end], start, end) for role, start, end in places]
            frames.append(Frame(text[slice(*spans[key])], *spans[key], arguments))
        doc = nlp.make_doc(text)
        Annotations(doc).frames = frames
        yield doc


def pasbio(nlp: Language) -> Iterator[Doc]:
    """Arguments are given as strings; examples where the verb cannot be found are left out."""
    for path in sorted(corpora.data_path("pasbio/pas").glob("*.xml")):
        stem = path.stem.partition("_")[0].removesuffix("e").removesuffix("y")
        for example in re.findall(r"(?s)<example.*?</example>", read_text(path, "latin-1")):
            text = " ".join(re.findall(r"(?s)<text>(.*?)</text>", example)[0].split())
            verb = re.search(rf"\b{stem}\w*", text, re.IGNORECASE)
            arguments = []
            for number, words in re.findall(r'(?s)<arg n="(\w+)"[^>]*>(.*?)</arg>', example):
                words = " ".join(words.split())
                if len(words) > 1 and (at := text.lower().find(words.lower())) >= 0:
                    arguments.append(Argument(f"ARG{number}", words, at, at + len(words)))
            if verb and arguments:
                doc = nlp.make_doc(text)
                Annotations(doc).frames = [Frame(verb[0], *verb.span(), arguments)]
                yield doc
