"""LOINC's table, with invented codes."""

import pytest

from spacy_clinical import ClinicalError
from spacy_clinical.terminology.search import Search
from spacy_clinical.terminology.sources import open_terminology
from spacy_clinical.terminology.words import content_words

TABLE = """\
"LOINC_NUM","STATUS","CONSUMER_NAME","RELATEDNAMES2","SHORTNAME","LONG_COMMON_NAME",\
"COMMON_TEST_RANK","DisplayName"
"1-1","ACTIVE","","","","Zeal [Moles/volume] in Serum or Plasma","20","Zeal level"
"2-2","ACTIVE","Keenness","Random;
Quant","Zl SerPl","Zeal [Mass/volume] in Serum or Plasma","3","Zeal level"
"3-3","DEPRECATED","","","","Old zeal","0",""
"4-4","ACTIVE","NA","","","Vim [Mass/volume] in Urine","0",""
"5-5","ACTIVE","","","","Pep [Mass/volume] in Urine --2 hours post meal","1",""
"""


def first_code(terminology, text):
    concepts = Search(terminology).exact(content_words(text), text, ("TEST",))
    return terminology.ids[concepts[0]] if concepts else None


@pytest.mark.parametrize("delimiter", ",;\t")
def test_names(tmp_path, delimiter):
    (tmp_path / "x.csv").write_text(TABLE.replace('","', f'"{delimiter}"'))
    terminology = open_terminology(tmp_path / "x.csv")
    for text in ("keenness", "Zl SerPl", "zeal level", "zeal", "plasma zeal"):
        assert first_code(terminology, text) == "LOINC:2-2"
    for text in ("random", "NA", "old zeal", "vim", "urine pep"):
        assert first_code(terminology, text) is None
    assert first_code(terminology, "Vim [Mass/volume] in Urine") == "LOINC:4-4"


def test_release_folder(tmp_path):
    files = {
        "LoincTable/Loinc.csv": TABLE,
        "AccessoryFiles/PanelsAndForms/Loinc.csv": TABLE.partition("\n")[0],
        "AccessoryFiles/ConsumerName/ConsumerName.csv": 'LoincNumber,ConsumerName\n4-4,"Vim, Pee"',
    }
    for name, text in files.items():
        (tmp_path / "Loinc_2.90" / name).parent.mkdir(parents=True)
        (tmp_path / "Loinc_2.90" / name).write_text(text)
    terminology = open_terminology(tmp_path)
    assert (terminology.name, terminology.version, len(terminology)) == ("LOINC", "2.90", 4)
    assert first_code(terminology, "pee vim") == "LOINC:4-4"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("4-4", "04-Apr", "line 6: expected a LOINC code"),
        ("DEPRECATED", "GONE", "line 5: STATUS"),
        ('"20"', '"high"', "line 2: the rank"),
        ('Urine","0",""', 'Urine"', "line 6: has 6 fields"),
        ('Old zeal"', "Old zeal", "line 5: a double quote"),
        ("LONG_COMMON_NAME", "OTHER", "line 1: the header lacks column LONG_COMMON_NAME"),
    ],
)
def test_refused(tmp_path, old, new, message):
    (tmp_path / "x.csv").write_text(TABLE.replace(old, new))
    with pytest.raises(ClinicalError, match=message):
        open_terminology(tmp_path / "x.csv")
