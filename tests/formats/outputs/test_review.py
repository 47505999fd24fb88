"""The review page, in headless Chromium where there is one."""

import shutil

import pytest
from playwright.sync_api import sync_playwright

import spacy_clinical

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
    page.on("request", lambda request: request.url.startswith("file:") or problems.append(request))

    def show(html):
        (tmp_path / "page.html").write_text(html, encoding="utf-8")
        page.goto((tmp_path / "page.html").as_uri())
        return page

    yield show
    page.close()
    assert problems == []


def test_markup_in_a_note_is_escaped(default):
    html = spacy_clinical.review(default.pipe([HOSTILE] * 2))
    assert "<img" not in html and html.count("</script>") == 3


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
