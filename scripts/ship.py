"""Copy the trained default pipeline into the package: `python -m scripts.ship`."""

import json
import shutil
from pathlib import Path

import numpy as np
import spacy

from spacy_clinical import __version__

from .running import run

TARGET = Path("spacy_clinical", "data", "default")
# Rules and terminologies are read from the package and its dependencies; only these files stay.
_KEPT = {
    "clinical_sections": (),
    "clinical_lookup": (),
    "clinical_attributes": (),
    "clinical_normalizer": ("statements.zip",),
    "clinical_modality": ("model.zip", "assertions.zip"),
}
# Weights on this grid compress to about half the size, and move a margin by about 0.01.
_STEP = 2**-8


def main() -> None:
    nlp = spacy.load(Path("training", "default", "model-best"))
    weights = nlp.get_pipe("clinical_modality").assertions.classifier.weights
    weights[:] = np.round(weights / _STEP) * _STEP + 0.0  # adding 0.0 turns -0.0 into 0.0
    nlp.meta.update(
        name="clinical",
        version=__version__,
        description="Problems, drugs, tests and treatments in English clinical notes",
        license="MIT",
        spacy_version=">=3.7.5,<3.9.0",
        performance={},
    )
    shutil.rmtree(TARGET, ignore_errors=True)
    nlp.to_disk(TARGET)
    # The string store holds the words of the training corpora, which are not ours to ship.
    (TARGET / "vocab" / "strings.json").write_text("[]\n", encoding="utf-8")
    for name, kept in _KEPT.items():
        path = TARGET / name / "manifest.json"
        manifest = json.loads(path.read_text(encoding="utf-8"))
        for file in set(manifest["files"]) - set(kept):
            (TARGET / name / file).unlink()
            del manifest["files"][file]
        path.write_text(json.dumps(manifest), encoding="utf-8")
    size = sum(path.stat().st_size for path in TARGET.rglob("*"))
    print(f"{TARGET}: {size / 1e6:.1f} MB")


if __name__ == "__main__":
    run(main)
