import datetime

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from support import blank, examples, marked_doc

from spacy_clinical import ClinicalError


def pipeline(**config):
    nlp = blank()
    for name in ("clinical_sentences", "clinical_sections", "clinical_modality"):
        nlp.add_pipe(name)
    nlp.add_pipe("clinical_timeline", config=config)
    return nlp


NLP = pipeline()


def run(marked, note=None, nlp=NLP):
    doc = marked_doc(nlp, marked)
    doc._.clinical.date = note
    return nlp(doc)._.clinical


# The note's date, 15 May 2024, was a Wednesday.
@pytest.mark.parametrize(
    ("text", "with_note", "without"),
    [
        ("on 3 May 2024", "2024-05-03", "2024-05-03"),
        ("Sept. 21st, 2019", "2019-09-21", "2019-09-21"),
        ("2021-02-03T10:00", "2021-02-03", "2021-02-03"),
        ("03-JAN-19", "2019-01-03", "2019-01-03"),
        ("on 2/3/92", "1992-02-03", "1992-02-03"),
        ("on 25.12.2020", "2020-12-25", "2020-12-25"),
        ("in March of 2019", "2019-03", "2019-03"),
        ("since 09/2006", "2006-09", "2006-09"),
        ("in 1995", "1995", "1995"),
        ("on June 3", "2023-06-03", "XXXX-06-03"),
        ("will return on June 3", "2024-06-03", "XXXX-06-03"),
        ("seen on 4/28", "2024-04-28", "XXXX-04-28"),
        ("last December", "2023-12", "XXXX-12"),
        ("last May", "2023-05", "XXXX-05"),
        ("3 days ago", "2024-05-12", None),
        ("two months ago", "2024-03", None),
        ("twenty-five years ago", "1999", None),
        ("2-3 weeks ago", None, None),
        ("yesterday", "2024-05-14", None),
        ("last Monday", "2024-05-13", None),
        ("next month", "2024-06", None),
        ("return in 2 weeks", "2024-05-29", None),
        ("On 20 Feb 2020 ill. Two weeks later", "2020-03-05", "2020-03-05"),
        ("On 20 Feb ill. Two weeks later", "2024-03-05", None),
        ("In May 2020 ill. 3 days later", None, None),
        (
            "Surgery on 1 May 2024. Well on 2 May 2024. On postoperative day 2",
            "2024-05-03",
            "2024-05-03",
        ),
        ("Admitted on 1/30/2024. On hospital day 3", "2024-02-01", "2024-02-01"),
        ("Discharged 1 May 2024. A week after discharge", "2024-05-08", "2024-05-08"),
        ("On POD 2", None, None),
        ("at the age of 40", None, None),
    ],
)
def test_dates(text, with_note, without):
    assert run(text, datetime.date(2024, 5, 15)).times[-1].date == with_note
    assert run(text).times[-1].date == without


@pytest.mark.parametrize(
    "text",
    "BP 120/80; strength 5/5; a 2/6 murmur; pain improved from 8/10; Lortab 5/500; on 1/2 tablet; "
    "a dose of 2000 mg; she may 2 times fall; 31 February 2020x; "
    "twice a day 3 tablets; version 1.2.10; "
    "DOB: 02/03/1951; lost 5 kg in 2 months; a 45-year-old; vision 20/20; titrate 10/20/40 mg; "
    "changes on OCT; on 2/4 cultures".split("; "),
)
def test_not_dates(text):
    assert run(text).times == []


def test_day_first():
    nlp = pipeline(day_first=True)
    assert [time.date for time in run("01/02/2024, 02/25/2024", nlp=nlp).times] == [
        "2024-02-01",
        "2024-02-25",
    ]


NOTE = (
    "Date of service: 05/15/2024\n\nPMH: [Gout|P]. [Stroke|P] in 2009.\n"
    "HPI: [Rash|P] on 1 May and [fever|P] on 3 May. No [cough|P]. Now has [pain|P]."
)


def test_linking():
    dates = [None, "2009", "2024-05-01", "2024-05-03", "2024-05-03", "2024-05-15"]
    mentions = run(NOTE).mentions
    assert [mention.date for mention in mentions] == dates
    assert (mentions[2].time.text, mentions[2].date.day, mentions[1].date.month) == (
        "1 May",
        1,
        None,
    )
    latest = run(NOTE, nlp=pipeline(linking="latest")).mentions
    assert [mention.date for mention in latest[2:4]] == ["2009", "2024-05-01"]


def test_the_table():
    timeline = run(NOTE).timeline
    assert [m.text for m in timeline[2].events["P"]] == ["fever", "cough"]
    assert str(timeline).splitlines()[3:] == [
        "2024-05-03 | fever, cough [negation]",
        "2024-05-15 | pain",
        "undated    | Gout [historical]",
    ]


def test_a_bad_note_date():
    with pytest.raises(ClinicalError, match="2024-05-03"):
        run("text", "May")


PIECES = (
    "0 1 29 31 999 2024 / - . feb May last ago later years day on in POD İ ſ K ² ٣ a age at".split()
)


@given(
    st.lists(st.sampled_from([*PIECES, " ", " ", " "]), max_size=14),
    st.sampled_from([None, "0001-01-01", "9999-12-31", "2024"]),
)
def test_any_text(pieces, note):
    text = "".join(pieces)
    assert all(text[time.start : time.end] == time.text for time in run(text, note).times)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("seen 12FEB2021", "2021-02-12"),
        ("in Oct '17", "2017-10"),
        ("on 4/9/2151", "2151-04-09"),
        ("on [**5-2**]", "2024-05-02"),
        ("[TTE|TEST] 5/9 was normal", "2024-05-09"),
        ("Bloods 9/5: normal", "2024-05-09"),
        ("[Appendectomy|TREATMENT] 1998", "1998"),
        ("began 4/7 ago", "2024-05-11"),
        ("review in 2/52", "2024-05-29"),
        ("Seen 25/04/2024 and again 02/05/2024", "2024-05-02"),
        ("Admit date: 5/9/2024   Discharge date: 5/15/2024\nOn HD3", "2024-05-11"),
        ("POD 2 s/p", "2024-05-13"),
    ],
)
def test_dates_as_wards_write_them(text, expected):
    assert run(text, "2024-05-15").times[-1].date == expected


@pytest.mark.parametrize(
    "text",
    [
        "[Headache|PROBLEM] 5/10",
        "pain is 4/10",
        "3/7 [cough|PROBLEM]",
        "[BNP|TEST] [2010|VALUE]",
        "[Heparin|DRUG] given at 2015",
        "[Urine output|TEST] 1950 mL",
        "[MMSE|TEST] 4/30",
    ],
)
def test_scores_and_volumes_are_no_dates(text):
    assert run(text, "2024-05-15").times == []


@pytest.mark.parametrize(
    "header",
    [
        "Visit Date/Time: 15-May-2024 09:10",
        "15/5/24",
        "Clinic letter 15 May 2024",
        "Signed by A. Lee on 5/15/2024",
    ],
)
def test_the_notes_own_date(header):
    assert run(f"{header}\nSeen for a check.").date == "2024-05-15"


def test_outputs_say_where_a_date_came_from():
    sources = [mention.date_source for mention in run(NOTE).mentions]
    assert sources == [None, "stated", "stated", "stated", "carried", "note"]


def test_a_date_reaches_one_item_of_a_history():
    mentions = run("PMH: [gout|P], [stroke|P] in 2009, [asthma|P].", "2024-05-15").mentions
    assert [mention.date for mention in mentions] == [None, "2009", None]


def test_events_of_a_stay_do_not_get_the_discharge_date():
    text = "Hospital course: Had [delirium|P].\nDischarge medications: [aspirin|DRUG]"
    assert [mention.date for mention in run(text, "2024-05-15").mentions] == [None, "2024-05-15"]


def test_learns_which_date_an_event_has(tmp_path):
    nlp = pipeline()
    data = examples(nlp, [f"Well in {1990 + n}, so [gout|P], noted in 2020." for n in range(20)])
    for example in data:
        example.reference._.clinical.mentions[0].date = "2020"
    marked = "Well in 2011, so [flu|P], noted in 2021."
    assert run(marked, nlp=nlp).mentions[0].date == "2011"
    nlp.get_pipe("clinical_timeline").initialize(lambda: data, nlp=nlp)
    nlp.to_disk(tmp_path)
    assert run(marked, nlp=spacy.load(tmp_path)).mentions[0].date == "2021"


def test_the_day_of_a_visit_does_not_date_the_background(default):
    doc = default("A man with a history of gout and asthma was seen on 3 May 2024 with a fever.")
    dates = {m.text: m.date for m in doc._.clinical.mentions if m.label == "PROBLEM"}
    assert (dates["gout"], dates["asthma"]) == (None, None)
    assert doc._.clinical.times[0].date == "2024-05-03"
