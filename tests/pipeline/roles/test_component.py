import pytest
from support import blank, parsed, role_examples

from spacy_clinical import ClinicalError
from spacy_clinical.learning.templates import Templates, align


def trained(**config):
    nlp = blank()
    nlp.add_pipe("clinical_roles", config=config).initialize(lambda: role_examples(nlp))
    return nlp


def test_arguments_are_subtrees():
    nlp = trained()
    (frame,) = nlp(parsed(nlp, "Zinc", "blocked", "uptake", "tissue"))._.clinical.frames
    assert [(a.role, a.text) for a in frame.arguments] == [
        ("ARG0", "Zinc"),
        ("ARG1", "the uptake"),
        ("ARGM-LOC", "in tissue"),
    ]
    assert nlp.get_pipe("clinical_roles").score(role_examples(nlp))["roles_f"] == 1


@pytest.mark.parametrize(
    ("config", "count"), [({}, 0), ({"predicates": ["worsen"]}, 1), ({"predicates": ["*"]}, 1)]
)
def test_predicates_are_a_setting(config, count):
    nlp = trained(**config)
    assert len(nlp(parsed(nlp, "Zinc", "worsened", "gout", "men"))._.clinical.frames) == count


def test_needs_a_parse():
    with pytest.raises(ClinicalError, match="needs a parse"):
        trained()("Zinc blocked it")


def test_templates():
    def items(*words):
        return [tuple(word.split("/")) for word in words]

    one, other = (
        items("in//IN", "T/CELL/NN", "a//DT", "x//JJ"),
        items("in//IN", "B/CELL/NN", "b//DT", "y//NN"),
    )
    assert align(one, other) == ((0, "in"), (1, "CELL"), (2, "DT"), (-1, ""))
    places = [items("in//IN", f"p{n}/CELL/NN") for n in range(5)]
    templates = Templates.learn(places, ["LOC"] * 5)
    assert templates.matching(items("in//IN", "new/CELL/NN")) == [0]
    assert templates.matching(items("in//IN", "May//NNP")) == []
