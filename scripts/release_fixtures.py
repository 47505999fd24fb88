"""Record what a release promises: `python -m scripts.release_fixtures tests/releases/NAME`.

Run it once, with the released code. The tests then hold every later version to its files.
"""

import contextlib
import inspect
import io
import json
import os
import re
import sys
import tempfile
from collections.abc import Iterator
from importlib import import_module
from importlib.metadata import entry_points
from itertools import permutations, product
from pathlib import Path
from typing import Any

import spacy
from spacy.language import Language
from spacy.tokens import Doc, DocBin
from spacy.training import Example

import spacy_clinical
from spacy_clinical import Concept, cli

NOTE = (
    "Date of service: 2024-05-10\nHPI: Acute renal failure (ARF) on 3 May 2024. Denies fever. "
    "Rash after amoxicillin 500 mg. ARF is better.\nFamily history: breast and ovarian cancer."
)
SENTENCES = ["aspirin induced gout in May", "warfarin prevented cough in June"]
_DRUGS, _PROBLEMS = ("aspirin", "warfarin", "insulin"), ("gout", "cough", "rash", "nausea")
_COMPONENTS = """
    sentences sections abbreviations tagger skip_chain lookup normalizer modality timeline roles
    relations ranker
    """.split()
_COMMANDS = """
    extract; convert; clusters; trend; terminology build; terminology search;
    multilingual transliterator; multilingual variants; multilingual memory; multilingual synonyms
    """.split(";")
_OTHER_NAMES = """
    spark:extract annotations:Annotations annotations:Time annotations:Frame annotations:Argument
    multilingual.transliteration:Transliterator multilingual.variants:Variants
    """.split()


def command(words: str) -> str:
    """What `spacy-clinical WORDS` prints."""
    with contextlib.redirect_stdout(io.StringIO()) as printed, contextlib.suppress(SystemExit):
        if cli.main(words.split()):
            raise RuntimeError(f"spacy-clinical {words} failed")
    return printed.getvalue()


def plain(value: Any) -> Any:
    return json.loads(json.dumps(value, default=sorted))


def annotations_of(doc: Doc) -> dict[str, Any]:
    """All that the first release keeps on a Doc."""
    clinical = doc._.clinical
    fields = "text label fragments concepts candidates modality cues section date time rank source"
    return plain(
        {
            "mentions": [
                [round(m.score, 2), len(m.linked), *(getattr(m, name) for name in fields.split())]
                for m in clinical.mentions
            ],
            "relations": [
                [r.label, r.head.start, r.tail.start, round(r.score, 2), r.evidence, r.modality]
                for r in clinical.relations
            ],
            "ranking": [[r.id, r.name, r.label, len(r.mentions)] for r in clinical.ranking],
            "spans": [[s.text, s.label_, s.kb_id_] for s in doc.spans["clinical"]],
            **{
                name: getattr(clinical, name)
                for name in ("sections", "abbreviations", "times", "frames", "date")
            },
        }
    )


def parsed(nlp: Language, sentence: str) -> Doc:
    deps = "nsubj ROOT dobj prep pobj".split()
    tags = "NN VBD NN IN NNP".split()
    return Doc(nlp.vocab, sentence.split(), tags=tags, heads=[1, 1, 1, 1, 3], deps=deps)


def _examples(nlp: Language) -> Iterator[Example]:
    for drug, verb, problem, month in product(
        _DRUGS, ("induced", "prevented"), _PROBLEMS, ("May", "June")
    ):
        sentence = f"{drug} {verb} {problem} in {month}"
        gold = parsed(nlp, sentence)
        clinical = gold._.clinical
        places = [(token.idx, token.idx + len(token)) for token in gold]
        cause = clinical.add_mention("DRUG", [places[0]])
        effect = clinical.add_mention("PROBLEM", [places[2]])
        cause.concepts, effect.concepts = [Concept(f"T:{drug}")], [Concept(f"T:{problem}")]
        if verb == "induced":
            clinical.add_relation("ADVERSE_EFFECT", cause, effect)
        else:
            effect.modality = ["averted"]
        arguments = [("ARG0", drug, *places[0]), ("ARG1", problem, *places[2])]
        clinical.frames = [(verb, *places[1], arguments)]
        clinical.meta["relevant"] = [f"T:{problem}"]
        clinical.refresh()
        yield Example(parsed(nlp, sentence), gold)


def _write_pipeline() -> list[dict[str, Any]]:
    rows = [f"T:{name},{name},{'DRUG' if name in _DRUGS else 'PROBLEM'}" for name in _DRUGS]
    rows += [f"T:{name},{name},PROBLEM" for name in _PROBLEMS]
    Path("terms.csv").write_text("\n".join(["id,name,group", *rows, ""]))
    command("terminology build terms.csv terms.index")
    tokenizer = {"@tokenizers": "spacy_clinical.Tokenizer.v1"}
    nlp = spacy.blank("en", config={"nlp": {"tokenizer": tokenizer}})
    for name in _COMPONENTS:
        config = {"terminologies": ["terms.csv"]} if name in ("lookup", "normalizer") else {}
        nlp.add_pipe(f"clinical_{name}", config=config)
    nlp.initialize(lambda: list(_examples(nlp)))
    nlp.to_disk("pipeline")
    Path("terms.csv").unlink()
    return [annotations_of(nlp(parsed(nlp, sentence))) for sentence in SENTENCES]


def _write_docs() -> dict[str, Any]:
    doc = spacy.load("spacy_clinical")(NOTE)
    doc._.clinical.frames = [("Denies", 72, 78, [("ARG1", "fever", 79, 84)])]
    DocBin(docs=[doc], store_user_data=True).to_disk("docs.spacy")
    Path("doc.bin").write_bytes(doc.to_bytes())
    return annotations_of(doc)


def _write_multilingual() -> None:
    sounds = {"ka": "カ", "mi": "ミ", "no": "ノ"}
    row = "{}\t{}\t_\t{}\t_\t_\t{}\t{}\n"
    trees = {
        "en": "1 pain NOUN 0 root, 2 of ADP 3 case, 3 knee NOUN 1 nmod",
        "ja": "1 膝 NOUN 3 nmod, 2 の ADP 1 case, 3 痛み NOUN 0 root",
    }
    files = {
        **{n: "".join(row.format(*w.split()) for w in t.split(",")) for n, t in trees.items()},
        "words": "pain\t苦痛\npain\t痛み\nknee\t膝\nchest\t胸\n",
        "pairs": "".join(f"{a}{b}\t{sounds[a]}{sounds[b]}\n" for a, b in permutations(sounds, 2)),
        "spellings.csv": "id,name,synonyms\n"
        + "".join(f"{word},{word},{word}ー\n" for word in ("カミノ", "カミカ", "ノミノ", "カノノ")),
    }
    for name, text in files.items():
        Path(name).write_text(text, encoding="utf-8")
    command("multilingual memory en ja words -o memory.zip")
    command("multilingual transliterator pairs -o transliterator.zip")
    command("multilingual variants spellings.csv -o variants.zip")
    for name in files:
        Path(name).unlink()
    tokenizer = {"@tokenizers": "spacy_clinical.ChineseTokenizer.v1"}
    nlp = spacy.blank("zh", config={"nlp": {"tokenizer": tokenizer}})
    sentences = product(("患者", "母亲"), ("有", "否认"), ("高血压", "发热", "咳嗽"), "。")
    docs = [Doc(nlp.vocab, list(words), [False] * 4) for words in sentences]
    nlp.tokenizer.initialize(lambda: [Example(doc, doc) for doc in docs])
    nlp.to_disk("chinese")


def _signature(function: Any) -> list[str]:
    parameters = inspect.signature(function).parameters.values()
    return [p.name if p.default is p.empty else f"{p.name}=" for p in parameters]


def _members(value: Any) -> Any:
    if inspect.isfunction(value):
        return _signature(value)
    if not inspect.isclass(value):
        return None
    own = {
        name
        for base in value.__mro__
        if base.__module__.startswith("spacy_clinical")
        for name in [*vars(base), *vars(base).get("__annotations__", ())]
    }
    members = {n: _members(getattr(value, n, None)) for n in sorted(own) if not n.startswith("_")}
    # Programs unpack these, so their length is promised too.
    return members | ({"(fields)": " ".join(value._fields)} if hasattr(value, "_fields") else {})


def _keys(value: Any) -> Any:
    """The field names of a record, at every depth."""
    if isinstance(value, list):
        merged: dict[str, Any] = {}
        for keys in filter(None, map(_keys, value)):
            merged |= {key: merged.get(key) or own for key, own in keys.items()}
        return merged or None
    return {key: _keys(own) for key, own in value.items()} if isinstance(value, dict) else None


def _outputs() -> dict[str, Any]:
    with tempfile.TemporaryDirectory() as name:
        note, table = Path(name, "note.txt"), Path(name, "out.csv")
        note.write_text(NOTE)
        command(f"extract {note} -q -o {table} --effects {table}.effects")
        command(f"extract {note} -q -o {table}.omop --format omop")
        return {
            "jsonl": _keys(json.loads(command(f"extract {note} --format jsonl"))),
            **{
                kind: Path(f"{table}{ending}").read_text().splitlines()[0].split(",")
                for kind, ending in (
                    ("csv", ""),
                    ("effects", ".effects"),
                    ("omop", ".omop"),
                    ("listing", ".notes.csv"),
                )
            },
        }


def public_surface() -> dict[str, Any]:
    """A later release may add keys to each dict, and items to the end of each list."""
    nlp = spacy.blank("en")
    names = {name: getattr(spacy_clinical, name) for name in spacy_clinical.__all__}
    for name in _OTHER_NAMES:
        module, _, member = name.partition(":")
        names[name] = getattr(import_module(f"spacy_clinical.{module}"), member)
    factories = {
        point.name: {
            "path": point.value,
            "settings": nlp.get_factory_meta(point.name).default_config or {},
            "initialize": _members(getattr(type(nlp.create_pipe(point.name)), "initialize", None)),
        }
        for point in entry_points(group="spacy_factories")
        if point.value.startswith("spacy_clinical.")
    }
    registered = {
        f"{kind} {name}": _signature(function)
        for kind in ("misc", "scorers", "architectures", "tokenizers")
        for name, function in getattr(spacy.registry, kind).get_all().items()
        if name.startswith("spacy_clinical.")
    }
    flags = {
        " ".join(words.split()): dict.fromkeys(
            re.findall(r"(?<![\w-])--?[a-z][\w-]*", command(f"{words} --help"))
        )
        for words in _COMMANDS
    }
    return plain(
        {
            "names": {name: _members(value) for name, value in names.items()},
            "factories": factories,
            "registered": registered,
            "flags": flags,
            "outputs": _outputs(),
        }
    )


def main(folder: str) -> None:
    Path(folder).mkdir(parents=True)
    os.chdir(folder)
    _write_multilingual()
    recorded = {"pipeline": _write_pipeline(), "docs": _write_docs(), "surface": public_surface()}
    for name, value in recorded.items():
        Path(f"{name}.json").write_text(json.dumps(value, indent=1, sort_keys=True) + "\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
