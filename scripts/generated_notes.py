"""Generated and labelled lines: drug lists, results, problem lists and people."""

import csv
import gzip
import json
import random
import re
from collections.abc import Iterator

from spacy_clinical.terminology.wordings import read_wordings

from . import corpora
from .note_labels import LabelledNote, parse_inline

_LINES = 8
_FREQUENCIES = """
    daily; once daily; twice daily; BID; TID; QID; q6h; q8h PRN; at bedtime; nightly; qhs; od;
    bd; tds; mane; nocte; weekly; every 12 hours; as needed
    """.split(";")
# A heading, and the marks that it gives the drugs under it.
_DRUG_HEADINGS = {
    "Medications:": "",
    "CURRENT MEDICATIONS": "",
    "Home meds:": "",
    "Repeat medication": "",
    "New prescriptions:": " started",
    "Continue taking:": " continued",
    "Discontinued medications:": " past stopped",
    "Stop taking:": " past stopped",
    "On hold:": " past held",
    "Previously tried:": " past",
}
_RESULT_HEADINGS = ("Labs:", "RESULTS", "Bloods", "Laboratory data:", "Recent results:")


_PANELS = (
    "Temp Pulse HR BP Resp RR SpO2 Weight Height BMI",
    "Na K Cl CO2 BUN Creat Glucose Ca Mg Phos",
    "WBC Hgb Hct Plt MCV INR AST ALT Bili Albumin",
)
_FIRST_NAMES = """
    Aaron Abigail Amber Angela Anna Brenda Brian Carol Charles Daniel Diane Donna Edward Emily Frank
    Gloria Hannah Harold Helen Jacob Janet Jerry Joyce Julie Karen Keith Laura Lawrence Linda Maria
    Nancy Nicole Olivia Pamela Priya Rachel Ralph Roger Ruth Sandra Sophia Teresa Tyler Victoria Wei
    Alesse Camila Ella Errin Heather Jolessa Mya Portia Yasmin Nora Lyza Zarah Kelnor Sharobel
    """.split()
_SURNAMES = """
    Adams Allen Bailey Baker Bennett Brooks Campbell Carter Chen Cooper Cruz Davis Edwards Evans
    Flores Foster Garcia Gomez Gray Hall Hughes Jenkins Kelly Khan Lewis Mitchell Morales Murphy
    Nelson Nguyen Ortiz Patel Perry Reyes Rivera Roberts Sanchez Stewart Turner Walker Ward Young
    Addison Barrett Bell Foley Graves Hodgkin Paget Wilson
    """.split()
# How de-identified notes hide a name.
_PLACEHOLDERS = (
    "___",
    "XXXX",
    "[REDACTED]",
    "[NAME]",
    "[**Name**]",
    "<PERSON>",
    "PATIENT_NAME",
    "***",
)
_ABOUT_PEOPLE = """
    {name} is a 58-year-old with {problem}.
    {name} is a pleasant 71-year-old who takes {drug}.
    {name} has {problem} and takes {drug}.
    {name} returns about {problem}.
    {name} was seen for {problem}.
    Patient: {name}
    Signed, {name}
    Seen with her daughter {first}.
    He came in with his wife {first}, who gives him {drug}.
    Her friend {first} drove her here.
    Spoke to {first} (granddaughter) about the {drug}.
    Discussed with Dr {last}, who suggests continuing {drug}.
    Thank you for seeing {first} about {problem}.
    """.strip().splitlines()
_COMPANY = "Attended with | Lives with | Brought in by | Went home with | I spoke to".split(" | ")
_RELATIVES = "daughter son wife husband partner sister niece granddaughter friend carer".split()
_PASTIMES = "plays practises rehearses watches reads paints sings walks rides visits".split()
_HABITS = [f"{a} {b}" for a in ("each", "every") for b in ("morning", "evening", "night", "day")]
_PROBLEM_HEADINGS = "Problems; Problem list; Active problems; PMH; Diagnoses; Hx".split("; ")


def rxterms() -> list[dict[str, str]]:
    with gzip.open(corpora.data_path("rxterms/drugs.tsv.gz"), "rt", encoding="utf-8") as stream:
        rows = list(csv.DictReader(stream, delimiter="\t"))
    for row in rows:
        row["name"], _, row["route"] = row["display_name"].removesuffix(")").rpartition(" (")
    return [row for row in rows if row["name"] and row["route"] != "Pack"]


def loinc_tests() -> list[tuple[str, str]]:
    """(code, what is measured), the commonest first."""
    with corpora.data_path("loinc-common/top2000-us.csv").open(encoding="utf-8-sig") as stream:
        rows = list(csv.DictReader(stream))
    named = (
        (row["LOINC #"], re.split(r" \[| in | by | of |/100", row["Long Common Name"])[0])
        for row in rows
    )
    return [(code, name) for code, name in named if re.fullmatch(r"[\w -]{2,32}", name)]


def _drug_line(drug: dict[str, str], marks: str, chooser: random.Random) -> str:
    name = chooser.choice([drug["name"], drug["name"].lower(), *[drug["name"].capitalize()] * 2])
    strength = chooser.choice(drug["strengths"].split("|"))
    frequency = chooser.choice(_FREQUENCIES).strip()
    route = chooser.choice(["", "PO ", "by mouth "]) if "Oral" in drug["route"] else ""
    dosage = f"{strength} {route}{frequency}"
    generic = drug["ingredients"]
    return chooser.choice(
        [
            f"[{name}|D{marks}]",
            *[f"[{name}|D{marks}] [{dosage}|S]"] * 2,
            f"[{name}|D{marks}] - [{strength}, {frequency}|S]",
            f"[{generic}|D{marks}] ([{name}|D{marks}]) [{dosage}|S]"
            if drug["name"].isupper() and generic.isalpha()
            else f"[{name}|D{marks}] [{strength}|S]",
        ]
    )


def _result_line(name: str, unit: str, style: int, chooser: random.Random) -> str:
    value = f"{chooser.lognormvariate(2, 1.5):.{chooser.randrange(3)}f}"
    if not unit:
        return f"[{name}|T]: [{chooser.choice(['negative', 'positive', 'not detected'])}|V]"
    return [
        f"[{name}|T] [{value}|V]",
        f"[{name}|T]: [{value} {unit}|V]",
        f"[{name}|T]\t[{value}|V]\t{chooser.randrange(9)}-{chooser.randrange(10, 150)}",
        f"[{name}|T]   [{value} {unit}|V] {chooser.choice(['', '(H)', '(L)'])}",
    ][style]


def tables(count: int = 80) -> Iterator[LabelledNote]:
    """Tests as the columns of a table, and as its rows with one column a day."""
    chooser = random.Random(0)
    for number in range(count):
        names = [f"[{name}|T]" for name in chooser.sample(chooser.choice(_PANELS).split(), 4)]
        rows = [
            [f"[{chooser.lognormvariate(3, 1.2):.{at % 2}f}|V]" for at in range(len(names))]
            for _ in range(chooser.randint(1, 3))
        ]
        days = [f"{number % 12 + 1}/{day + 11}" for day in range(len(rows))]
        table = [names, *rows]
        if len(rows) > 1:
            table = [[day, *row] for day, row in zip(["Date", *days], table, strict=True)]
        if len(rows) > 1 and number % 2:
            table = [list(column) for column in zip(*table, strict=True)]
        delimiter = chooser.choice(["   ", "     ", " | ", "\t"])
        yield parse_inline(
            f"table-{number}", {"kind": "excerpts"}, "\n".join(map(delimiter.join, table))
        )


def people(count: int = 450) -> Iterator[LabelledNote]:
    """To a tagger, an unknown name looks like an unknown brand."""
    chooser = random.Random(0)
    problems = [wordings[0] for code, wordings in read_wordings("icd10cm") if code != "-"]
    drugs = sorted({row["ingredients"] for row in rxterms() if row["ingredients"].isalpha()})
    for number in range(count):
        first, last = chooser.choice(_FIRST_NAMES), chooser.choice(_SURNAMES)
        name = chooser.choice([*[f"{first} {last}"] * 3, first, chooser.choice(_PLACEHOLDERS)])
        problem, drug = f"[{chooser.choice(problems)}|P]", f"[{chooser.choice(drugs)}|D]"
        frame = chooser.choice(_ABOUT_PEOPLE).strip()
        body = frame.format(name=name, first=first, last=last, problem=problem, drug=drug)
        yield parse_inline(f"people-{number}", {"kind": "excerpts"}, body)


def brands_as_words(count: int = 450) -> Iterator[LabelledNote]:
    """Many a brand is also a first name or an everyday word, so context must outweigh lexicons."""
    chooser = random.Random(0)
    brands = sorted({n for row in rxterms() if (n := row["name"]).isalpha() and n.isupper()})
    for number, brand in enumerate(chooser.sample(brands, count // 4)):
        words = [chooser.choice(part) for part in (_COMPANY, ("her", "his"), _RELATIVES)]
        body = (
            f"{' '.join(words)} {brand.title()}{chooser.choice(['.', ' today.', ', who drove.'])}"
        )
        yield parse_inline(f"relatives-{number}", {"kind": "excerpts"}, body)
    # A habit reads like a dosage.
    for number, brand in enumerate(chooser.sample(brands, count)):
        parts = (("He", "She"), _PASTIMES, ("a", "the"), [brand.lower()], _HABITS)
        body = " ".join(map(chooser.choice, parts)) + "."
        yield parse_inline(f"pastimes-{number}", {"kind": "excerpts"}, body)


def problem_lists(count: int = 400) -> Iterator[LabelledNote]:
    """Each has an infection, whose name stands for its test or vaccine in other lists."""
    chooser = random.Random(0)
    coded = [(c, w) for c, wordings in read_wordings("icd10cm") if c != "-" for w in wordings]
    lasting = [
        w for code, w in coded if code.startswith(("B18", "B19", "B20", "A15", "A53", "A60"))
    ]
    lasting = [wording for wording in lasting if wording.count(" ") < 2]
    others = [w for code, w in coded if code[0] in "DEFGIJKMN" and w.count(" ") < 3]
    for number in range(count):
        items = [chooser.choice(lasting), *chooser.sample(others, chooser.randint(1, 3))]
        chooser.shuffle(items)
        body = f"{chooser.choice(_PROBLEM_HEADINGS)}: " + ", ".join(f"[{i}|P]" for i in items)
        yield parse_inline(f"problems-{number}", {"kind": "excerpts"}, body)


def generated_notes(drug_lists: int = 250, result_blocks: int = 100) -> Iterator[LabelledNote]:
    chooser = random.Random(0)
    drugs = [row for row in rxterms() if re.fullmatch(r"[A-Za-z]+( [A-Za-z]+)?", row["name"])]
    drugs = [row for row in drugs if re.fullmatch(r"[\w .,/%|-]+", row["strengths"])]
    for number in range(drug_lists):
        heading, marks = chooser.choice(list(_DRUG_HEADINGS.items()))
        bullet = chooser.choice(["", "", "- ", "{}. "])
        lines = [
            bullet.format(at) + _drug_line(drug, marks, chooser)
            for at, drug in enumerate(chooser.sample(drugs, chooser.randint(2, _LINES)), 1)
        ]
        yield parse_inline(f"drugs-{number}", {"kind": "excerpts"}, "\n".join([heading, *lines]))
    with gzip.open(corpora.data_path("loinc-common/loinc_unit.json.gz")) as stream:
        units = json.load(stream)
    tests = loinc_tests()[:500]
    for number in range(result_blocks):
        style = chooser.randrange(4)
        lines = [
            _result_line(
                name, re.sub(r"\{.*?\}|[][|]", "", (units.get(code) or [""])[0]), style, chooser
            )
            for code, name in chooser.sample(tests, _LINES)
        ]
        body = "\n".join([chooser.choice(_RESULT_HEADINGS), *lines])
        yield parse_inline(f"results-{number}", {"kind": "excerpts"}, body)
