import pytest
import spacy
from support import blank, found, marked_doc

from spacy_clinical import ClinicalError

NAMES = """chest pain\tP
pain\tP
fever\tP
fever pain\tP
back pain\tP
arm pain\tP
leg pain\tP
breast cancer\tP
ovarian cancer\tP
lung cancer\tP
hepatitis B\tP
hepatitis C\tP
Crohn disease\tP
anemia\tP
ALL\tP
acute lymphoid leukemia\tP
pain clinic\t-
IL-2\tD
PE\tP
"""


@pytest.fixture
def make(tmp_path):
    (tmp_path / "names.txt").write_text(NAMES)

    def make(nlp=None, **config):
        nlp = nlp or blank()
        nlp.add_pipe("clinical_abbreviations")
        nlp.add_pipe(
            "clinical_lookup", config={"terminologies": [str(tmp_path / "names.txt")], **config}
        )
        return nlp

    return make


@pytest.mark.parametrize("base", [blank, lambda: spacy.blank("en")])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("CHEST PAINS, anaemia, Crohn's disease", ["CHEST PAINS", "anaemia", "Crohn's disease"]),
        ("IL2 or il 2 or IL-2", ["IL2", "il 2", "IL-2"]),
        ("Sore chest. Pain clinic.", []),
        ("She has ALL, and all is well. ALL QUESTIONS ANSWERED.", ["ALL"]),
        ("After physical exam (PE) the PE was filed.", []),
        ("Chest pain (CP). CP again.", ["Chest pain", "CP", "CP"]),
        ("breast, lung and ovarian cancer", ["breast cancer", "lung cancer", "ovarian cancer"]),
        ("pain in the arm and leg", ["pain in the leg", "pain in the arm"]),
        ("hepatitis B and C", ["hepatitis C", "hepatitis B"]),
        ("fever and back pain", ["fever", "back pain"]),
    ],
)
def test_alone(make, base, text, expected):
    assert [text for text, _ in found(make(base())(text))] == expected


@pytest.mark.parametrize(
    ("merge", "expected"),
    [
        ("longest", ["chest pain", "high fever", "anemia"]),
        ("fill", ["pain", "high fever", "anemia"]),
        ("replace", ["chest pain", "fever", "anemia"]),
        ("all", ["chest pain", "pain", "high fever", "fever", "anemia"]),
    ],
)
def test_merge_rules(make, merge, expected):
    nlp = make(merge=merge)
    doc = nlp(marked_doc(nlp, "chest [pain|P], [high fever|P], anemia"))
    assert [text for text, _ in found(doc)] == expected


@pytest.mark.parametrize(
    ("marked", "expected"),
    [
        ("[lung|P] or [ovarian cancer|P]", ["lung cancer", "ovarian cancer"]),
        ("[lung|ANATOMY] or [ovarian cancer|P]", ["lung cancer", "ovarian cancer"]),
        ("[anemia|P] or [ovarian cancer|P]", ["anemia", "ovarian cancer"]),
    ],
)
def test_a_tagged_list_item_that_is_no_name_joins_the_shared_word(make, marked, expected):
    nlp = make()
    assert [text for text, _ in found(nlp(marked_doc(nlp, marked)))] == expected


def test_labels_and_a_saved_dictionary(make, tmp_path):
    make(labels={"P": "PROBLEM", "D": None}).to_disk(tmp_path / "saved")
    (tmp_path / "names.txt").unlink()
    assert found(spacy.load(tmp_path / "saved")("fever on IL2")) == [("fever", "PROBLEM")]


def test_bad_settings(make):
    with pytest.raises(ClinicalError, match="merge must be"):
        make(merge="best")
    with pytest.raises(ClinicalError, match="absent.txt: no such file"):
        make(terminologies=["absent.txt"])("fever")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Lives in Flint, MI 48502 now.", []),
        ("Had an MI last year.", ["MI"]),
        ("Came with her niece Allegra by bus.", []),
        ("Takes Allegra in spring.", ["Allegra"]),
        ("Eliquis, Lasix and some others.", ["Eliquis", "Lasix"]),
        ("What a shock it is to them.", []),
    ],
)
def test_short_and_everyday_names_need_their_context(text, expected):
    nlp = blank()
    nlp.add_pipe("clinical_lookup")
    assert [mention.text for mention in nlp(text)._.clinical.mentions] == expected
