"""Times one system on a file of notes: `python peers.py SYSTEM JOB.json`.

It runs in the peers' environment too, so it imports nothing of ours unless asked to.
"""

import json
import os
import resource
import sys
import time
from pathlib import Path
from typing import Any

import spacy


def ours(terms: list[str]) -> Any:
    return spacy.load("spacy_clinical")


def lean(terms: list[str]) -> Any:
    """Ours with only what medspaCy does: sentences, sections, mentions and their assertions."""
    names = ("normalizer", "timeline", "relations", "attributes", "ranker")
    return spacy.load("spacy_clinical", exclude=[f"clinical_{name}" for name in names])


def medspacy(terms: list[str]) -> Any:
    import medspacy
    from loguru import logger
    from medspacy.ner import TargetRule

    logger.remove()  # its sentence splitter logs each token, which would slow it unfairly
    names = ["medspacy_pyrush", "medspacy_target_matcher", "medspacy_context"]
    nlp = medspacy.load(medspacy_enable=["medspacy_tokenizer", *names, "medspacy_sectionizer"])
    nlp.get_pipe("medspacy_target_matcher").add([TargetRule(term, "PROBLEM") for term in terms])
    return nlp


def negspacy(terms: list[str]) -> Any:
    import negspacy.negation  # noqa: F401

    nlp = spacy.blank("en")
    nlp.add_pipe("sentencizer")
    ruler: Any = nlp.add_pipe("entity_ruler", config={"phrase_matcher_attr": "LOWER"})
    ruler.add_patterns([{"label": "PROBLEM", "pattern": term} for term in terms])
    nlp.add_pipe("negex")
    return nlp


def ner(terms: list[str]) -> Any:
    """spaCy's default network, untrained: its weights do not change its work."""
    nlp = spacy.blank("en")
    component: Any = nlp.add_pipe("ner")
    for label in ("PROBLEM", "DRUG", "TEST", "TREATMENT"):
        component.add_label(label)
    nlp.initialize()
    return nlp


def main(system: str, job_file: str) -> None:
    job = json.loads(Path(job_file).read_text(encoding="utf-8"))
    start = time.process_time()
    nlp = globals()[system](job["terms"])
    nlp("No fever after aspirin.")
    loaded = time.process_time()
    notes = job["notes"]
    for _ in map(nlp, notes) if "ONE_A_CALL" in os.environ else nlp.pipe(notes, batch_size=64):
        pass
    seconds = time.process_time() - loaded
    # Unlike ru_maxrss, this does not count the process that started us.
    status = Path("/proc/self/status")
    if status.exists():
        kilobytes = int(status.read_text().split("VmHWM:")[1].split()[0])
    else:
        kilobytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
    print(json.dumps({"start": loaded - start, "seconds": seconds, "megabytes": kilobytes // 1024}))


if __name__ == "__main__":
    main(*sys.argv[1:])
