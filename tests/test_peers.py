"""Beside medspaCy and negspacy, in either order. `make test-lowest` installs them."""

import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest
import spacy

SCRIPT = """
import sys, spacy
from spacy.tokens import Span

nlp = spacy.blank("en")
nlp.add_pipe("sentencizer")
for name in sys.argv[1:]:
    if name == "medspacy_context":
        import medspacy
        from medspacy.context import ConTextRule
        nlp.add_pipe(name).add([ConTextRule("nix", "NEGATED_EXISTENCE", direction="FORWARD")])
    elif name == "negex":
        from negspacy.negation import Negex
        from negspacy.termsets import termset
        terms = termset("en_clinical")
        terms.add_patterns({"preceding_negations": ["nix"]})
        nlp.add_pipe(name, config={"neg_termset": terms.get_patterns()})
    else:
        nlp.add_pipe(name)
doc = nlp.make_doc("Nix gout. Cough: No. Has flu.")
doc.ents = [Span(doc, at, at + 1, "PROBLEM") for at in (1, 3, 8)]
flag = "negex" if "negex" in sys.argv else "is_negated"
assert [entity._.get(flag) for entity in nlp(doc).ents] == [True, True, False]
"""


@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize(
    ("package", "factory"), [("medspacy", "medspacy_context"), ("negspacy", "negex")]
)
def test_neither_swallows_the_others_flag(package, factory, step):
    if not find_spec(package):
        pytest.skip(f"{package} is not installed")
    names = [factory, "clinical_modality"][::step]
    subprocess.run([sys.executable, "-c", SCRIPT, *names], check=True)


def test_medspacys_own_rule_file():
    spec = find_spec("medspacy")
    if not spec:
        pytest.skip("medspacy is not installed")
    rules = Path(spec.origin).parent.parent / "resources" / "en" / "context_rules.json"
    nlp = spacy.blank("en")
    nlp.add_pipe("clinical_modality", config={"rules": str(rules)})
    doc = nlp.make_doc("No evidence of gout. Mother had flu.")
    doc.ents = [doc.char_span(15, 19, "P"), doc.char_span(32, 35, "P")]
    assert [e._.clinical.modality for e in nlp(doc).ents] == [{"negation"}, {"family"}]
