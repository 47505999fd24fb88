"""The review page, in headless Chromium where there is one."""

import io
import shutil

import pytest
from playwright.sync_api import sync_playwright
from support import ROOT

import spacy_clinical
from spacy_clinical.extraction import analyse
from spacy_clinical.formats.corpora.corrections import read_corrections
from spacy_clinical.formats.corpora.gold import to_doc
from spacy_clinical.formats.notes import Note
from spacy_clinical.formats.outputs.review import write_review

HOSTILE = (
    "</script><script>document.title='run'</script><img src=x onerror=\"document.title='run'\">"
)
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


@pytest.fixture(scope="module")
def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if not path:
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture
def show(browser, tmp_path):
    page = browser.new_page()
    problems = []
    page.on("pageerror", problems.append)
    page.on(
        "request",
        lambda request: request.url.startswith(("file:", "blob:")) or problems.append(request),
    )

    def show(html):
        (tmp_path / "page.html").write_text(html, encoding="utf-8")
        page.goto((tmp_path / "page.html").as_uri())
        return page

    yield show
    page.close()
    assert problems == []


def test_markup_in_a_note_is_escaped(default):
    html = spacy_clinical.review(default.pipe([HOSTILE] * 2))
    assert "<img" not in html and html.count("</script>") == 4


def test_text_stays_text(default, show):
    text = f"😀 No fever. {HOSTILE} Has breast and ovarian cancer."
    docs = list(default.pipe([text] * 2))
    docs[1]._.clinical.meta["id"] = HOSTILE
    page = show(spacy_clinical.review(docs))
    for button in page.locator("#notes button").all():
        button.click()
        assert page.locator(".text").text_content() == text
        assert page.title() == "Review of notes" and page.locator("img").count() == 0
    page.locator("tr[data-words^='breast cancer']").click()
    assert page.locator("mark.chosen").all_text_contents() == ["breast", "cancer"]


def test_filters(default, show):
    page = show(spacy_clinical.review(default("No fever. Rash after amoxicillin on 3 May 2024.")))

    def visible():
        return page.locator("mark:not(.off)").all_text_contents()

    assert visible() == ["fever", "Rash", "amoxicillin"]
    assert all(
        words in page.inner_text("main") for words in ("2024-05-03", "ADVERSE_EFFECT", "R21")
    )
    page.uncheck("#labels input[value=DRUG]")
    assert visible() == ["fever", "Rash"]
    page.select_option("#state", "negated")
    assert visible() == ["fever"]
    page.fill("#words", "r21")
    assert visible() == []


def test_a_thousand_notes(default, show):
    texts = ["Has gout." if number == 876 else "Has a cough. No gout." for number in range(1000)]
    page = show(spacy_clinical.review(default.pipe(texts)))
    assert page.locator("#notes button").count() == 1000 and page.locator(".text").count() == 1
    page.fill("#find", "gout")
    page.click("#concepts button")
    assert page.locator("#notes button").count() == 1 and page.inner_text("h2") == "Note 877"


def test_jupyter_frame(default, show):
    page = show(spacy_clinical.review(default("Has gout."))._repr_html_())
    assert page.frame_locator("iframe").locator("#labels label").inner_text() == "PROBLEM"


def test_the_summary_of_a_note_and_of_a_patient(default, show):
    notes = [
        Note("1", "", "Has gout. Takes warfarin 5 mg daily. Potassium 4.1.", "2024-01-01", HOSTILE),
        Note(
            "2", "", "Stop warfarin. Allergic to penicillin. Potassium 5.9.", "2024-02-01", HOSTILE
        ),
    ]
    stream = io.StringIO()
    write_review(analyse(notes, default, with_text=True), stream)
    page = show(stream.getvalue())

    def cards():
        return [
            card.inner_text().split("\n", 1)[1].strip() for card in page.locator(".card").all()[:4]
        ]

    assert cards() == ["gout", "warfarin 5 mg, 1 a day", "None found", "Potassium 4.1"]
    page.click("#patients button")
    assert cards() == ["gout", "None found", "penicillin", "Potassium 5.9"]
    page.click(".card button:text('penicillin')")
    assert page.locator("mark.chosen").all_text_contents() == ["penicillin"]
    assert page.title() == "Review of notes"


def test_nothing_is_cut_off(default, show):
    notes = [path.read_text() for path in sorted((ROOT / "assets" / "notes").glob("*.txt"))]
    page = show(spacy_clinical.review(default.pipe(notes)))
    page.set_viewport_size({"width": 1400, "height": 900})
    for button in page.locator("#notes button").all():
        button.click()
        cut = "all => all.filter(own => own.scrollWidth > own.clientWidth).length"
        assert page.eval_on_selector_all("section, #body, .card", cut) == 0


SELECT = """words => {
  const nodes = [...document.querySelector(".text").childNodes];
  const node = nodes.find(own => own.textContent.includes(words));
  const at = node.textContent.indexOf(words);
  getSelection().setBaseAndExtent(node, at, node, at + words.length + 1);
}"""


def test_corrections_survive_a_reload_and_can_be_trained_on(default, show, tmp_path):
    text = (
        f"😀 No fever.\r\nHas gout and asthma, and goes to the gym daily. Aspirin 81 mg. {HOSTILE}"
    )
    page = show(spacy_clinical.review(default.pipe([text, "Has a cough."])))
    page.check("#correct")
    page.locator("tr[data-words='fever'] [name=assertion]").select_option("possible")
    page.locator("tr[data-words='gout'] [name=codes]").fill("ICD10CM:M1A.9")
    page.click("tr[data-words='gout'] [name=Confirm]")
    page.click("tr[data-words='asthma'] [name=Reject]")
    page.evaluate(SELECT, "gym")
    page.click("#add [value=TREATMENT]")
    page.locator("tr[data-words='gym'] [name=label]").select_option("ACTION")
    page.check("#done")
    page.reload()
    assert "1 of 1" in page.inner_text("#kept") and "gout" not in page.evaluate(
        "JSON.stringify(localStorage)"
    )
    with page.expect_download() as download:
        page.click("#save")
    faults = []
    (gold,) = read_corrections(download.value.path(), faults.append)
    clinical = to_doc(gold, default.tokenizer, faults.append)._.clinical
    assert (gold.text, faults, page.title()) == (text, [], "Review of notes")
    assert [
        (m.text, m.label, m.assertion, m.concept and m.concept.id) for m in clinical.mentions[:3]
    ] == [
        ("fever", "PROBLEM", "possible", "ICD10CM:R50.9"),
        ("gout", "PROBLEM", "present", "ICD10CM:M1A.9"),
        ("gym", "ACTION", "present", None),
    ]
    assert [(r.head.text, r.tail.text) for r in clinical.relations] == [("81 mg", "Aspirin")]


def test_the_least_sure_note_can_come_first(default, show):
    docs = list(default.pipe(["Has gout.", "Has asthma."]))
    docs[1]._.clinical.mentions[0]._set("score", 0.1)
    page = show(spacy_clinical.review(docs))
    page.select_option("#order", label="Least sure first")
    assert page.locator("#notes button").first.inner_text().startswith("Note 2")
