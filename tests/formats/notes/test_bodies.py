import gzip
import html
import textwrap

import pytest
from exports import as_docx, as_html, as_rtf, b64, cda, docx, paragraph, pdf, sections
from hypothesis import given
from hypothesis import strategies as st

from spacy_clinical import ClinicalError, to_plain_text


@pytest.mark.parametrize(
    "text",
    [
        "K <3.5 and Na >150; a<b and c>d",
        "Seen by <NAME> on <DATE>.\n\n  BP <120/80>",
        "<S> cough <O> clear <A> cold <P> rest",
        "{Template: choose one} {\\fake} }{",
        "D&C; R&notes; A&P",
        "Denies vomiting\\nausea. Pain left\\right, redness\\tenderness.",
        "Saved in C:\\notes\\new.txt, D:\\Users\\nancy and \\\\ward\\notes.",
        "Line one\nheadache\\nuchal rigidity",
        "Hypertension",
        "HbA1c",
        "NovoLog",
        "HydrOXYzine",
        "metFORMIN/glipiZIDE",
        "ACGT" * 100,
        "Café, 5 µg, 37°C, NÃO, naïve – “quoted”\xa0\r\n",
        "MSH was raised.",
        "",
    ],
)
def test_plain_text_stays(text):
    assert to_plain_text(text) == text


@pytest.mark.parametrize(
    ("markup", "text"),
    [
        ("Denies&nbsp;pain &amp; fever.\nDoesn&#39;t smoke", "Denies pain & fever.\nDoesn't smoke"),
        ("<P>No\n fever<P>Has <b>co</b>ugh<BR>Gout", "No fever\nHas cough\nGout"),
        ("<b>HPI:</b> no fever\ncough\n\nPlan<br>\nrest", "HPI: no fever\ncough\n\nPlan\nrest"),
        ("Denies:<ul><li><p>fever<li>cough</ul>Gout", "Denies:\n- fever\n- cough\n\nGout"),
        (
            "<table><tr><td><p>Fever</p><td><p>No</p><tr><td>Cough<td>Yes</table>",
            "Fever\tNo\nCough\tYes",
        ),
        ("<table><tr><td>No fever</td><td>Cough</td></tr></table>", "No fever\nCough"),
        ("<p>K <LLN and no fever, Na >150, <NAME></p>", "K <LLN and no fever, Na >150, <NAME>"),
        ("<p>a<!-- b --><o:p></o:p><script>if (c<d) e</script><style>f{}</style></p>", "a"),
        ('<p>a <s>b</s><del>c</del><i style="display:none">d</i><span hidden>e</span></p>', "a"),
        ("<p>a <!-- b <script> c</p>", "a <!-- b <script> c"),
        (f"<p>&#{'9' * 5000};</p>", f"&#{'9' * 5000};"),
        ("<font face='Arial>No fever.</font> She's well", "No fever. She's well"),
        ("<pre>a   b\nc</pre>", "a   b\nc"),
        ("<p>4 x10<sup>9</sup>/L</p>", "4 x10^9/L"),
        ('<p><input type="checkbox">gout<input type=checkbox checked>flu</p>', "☐ gout ☒ flu"),
        ("&lt;p&gt;No fever&lt;br&gt;Cough&lt;/p&gt;", "No fever\nCough"),
        ("<p>a</p>\\n<p>b</p>", "a\nb"),
        ('<meta charset="windows-1251"><p>Кашель</p>'.encode("cp1251"), "Кашель"),
    ],
)
def test_html(markup, text):
    assert to_plain_text(markup) == text


@pytest.mark.parametrize(
    ("body", "text"),
    [
        (r"No\~fe" "\r\n" r"ver\line a\tab b\par\par c", "No fever\na\tb\n\nc"),
        (r"caf\'e9 \u8805? 5 \uc2\u181\'83\'ca g \u-10179??\u-8704??", "café ≥ 5 µ g 😀"),
        (r"\ansicpg1251 \'ca\'e0", "Ка"),
        (r"{\fonttbl{\f1\fcharset128 M;}}\f1\'94\'ad\'94M", "発熱"),
        (r"{\fonttbl{\f1\fcharset2 Symbol;}}50 {\f1 m}g {\f1\'b3}2", "50 µg ≥2"),
        (r"{\deleted No }fever {\v secret}\strike gout\strike0 now", "fever now"),
        (r"{\info{\author Gout}}{\header Cancer Center}{\*\new x}a{\pict\bin3 }{}}b", "ab"),
        (r'{\field{\*\fldinst HYPERLINK "x"}{\fldrslt asthma}}', "asthma"),
        (
            r"{\field{\*\fldinst FORMCHECKBOX{\*\formfield{\fftype1\ffres0}}}{\fldrslt}} flu",
            "☐ flu",
        ),
        (r"{\shp{\*\shpinst{\sp{\sn a}{\sv 1}}{\shptxt boxed}}{\shprslt boxed}}", "boxed"),
        (
            r"No gout\par\trowd Fever\cell No\cell\row Cough\cell Yes\cell\row",
            "No gout\nFever\tNo\nCough\tYes",
        ),
        (r"{\pntext 1.\tab}Gout\par}{\rtf1 Addendum", "1.\tGout\n\nAddendum"),
    ],
)
def test_rtf(body, text):
    assert to_plain_text(f"{{\\rtf1\\ansi {body}}}") == text


@pytest.mark.parametrize(
    ("given", "text"),
    [
        (b64("Cough.") + "\0", "Cough."),
        ("\r\n".join(textwrap.wrap(b64("No fever. " * 30), 76)), "No fever. " * 30),
        (b64("No fever at all".encode("utf-16")), "No fever at all"),
        (b64(gzip.compress(as_rtf("No fever").encode())), "No fever"),
        (f"data:text/html;base64,{b64(as_html('No fever'))}", "No fever"),
        (b64(as_docx("No fever")), "No fever"),
        ("0x" + as_rtf("No fever").encode().hex(), "No fever"),
        (as_rtf("a\nb").replace("\\", "\\\\").replace("\r\n", "\\r\\n"), "a\nb"),
        ("S:\\nCough\\r\\nP:\\nrest\\tNow", "S:\nCough\nP:\nrest\tNow"),
        ("Denies\\nchest pain", "Denies\nchest pain"),
        ("No fever\\.br\\Cough_x000D_\nGout", "No fever\nCough\nGout"),
        ("doesnâ€™t have 38Â°C", "doesn’t have 38°C"),
        ("doesn’t".encode().decode("cp1252").encode().decode("cp1252"), "doesn’t"),
        ("denies any\r\r\nchest pain", "denies any\r\nchest pain"),
    ],
    ids=range(14),
)
def test_encodings(given, text):
    assert to_plain_text(given) == text


def test_docx():
    def run(text, properties=""):
        return f"<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>"

    cells = "".join(f"<w:tc>{paragraph(text)}</w:tc>" for text in ("Fever", "No"))
    box = f"<w:txbxContent>{paragraph('Boxed')}</w:txbxContent>"
    body = (
        f"<w:p><w:ins>{run('No ')}</w:ins><w:del>{run('severe ')}</w:del>{run('co')}{run('ugh')}"
        f"{run('x', '<w:vanish/>')}{run('y', '<w:strike/>')}<w:r><w:br/><w:t>Gout</w:t></w:r></w:p>"
        f'<w:p><w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr>{run("Asthma")}</w:p>'
        f"<w:tbl><w:tr>{cells}</w:tr></w:tbl>"
        '<w:sdt><w:sdtContent><w:p><w:r><w:sym w:font="Wingdings" w:char="F0A8"/></w:r>'
        f"{run(' flu')}</w:p></w:sdtContent></w:sdt>"
        f"<w:p><w:r><mc:Choice>{box}</mc:Choice><mc:Fallback>{box}</mc:Fallback></w:r></w:p>"
        '<w:altChunk r:id="a"/>'
    )
    links = '<Relationships><Relationship Id="a" Target="/pasted.htm"/></Relationships>'
    parts = {"word/_rels/document.xml.rels": links, "pasted.htm": "<p>Pasted</p>"}
    assert to_plain_text(docx(body, **parts)) == (
        "No cough\nGout\n- Asthma\nFever\tNo\n\n☐ flu\nBoxed\nPasted"
    )


def test_cda():
    def problem(name, attributes=""):
        value = f'<value displayName="{name}"/>'
        return f"<entry><act><observation {attributes}>{value}</observation></act></entry>"

    narrative = (
        '<paragraph>Has\n <content revised="delete">no </content>gout<br/>Flu</paragraph>'
        "<list><item>Asthma</item></list>"
    )
    document = sections(
        f"<title>Problems</title><text>{narrative}</text>{problem('Only coded')}",
        problem("Pneumonia", 'negationInd="true"') + problem("Anemia"),
    )
    assert to_plain_text(document) == (
        "Problems:\nHas gout\nFlu\n- Asthma\n\nFindings:\nNo Pneumonia.\nAnemia."
    )
    attached = f'<nonXMLBody><text representation="B64">{b64(pdf("Gout"))}</text></nonXMLBody>'
    assert to_plain_text(cda(attached)) == "Gout"


def test_a_scanned_page_among_others_is_told():
    with pytest.warns(UserWarning, match="scanned pages.*: 2"):
        assert to_plain_text(pdf("Denies", None, "fever")) == "Denies\nFAX 0312 page 1\nfever"


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (pdf(None), "scanned"),
        (pdf("secret")[:200], "not a readable PDF"),
        (as_rtf("secret")[:-3], "cut short"),
        (r"{\rtf1 a} secret\par}", "braces"),
        (as_docx("secret")[:-30], "damaged"),
        (docx("<w:p><w:r><a:blip/></w:r></w:p>"), "pictures and no text"),
        (sections("<text>secret & more</text>"), "bad XML at its line 1"),
        (cda('<nonXMLBody><text><reference value="a.pdf"/></text></nonXMLBody>'), "links"),
        (b64(b"\x89PNG\r\n\x1a\n" + bytes(50)), "an image"),
        (b64(bytes(range(256))), "not text"),
        (7, "text or bytes"),
        ('{"resourceType": "DocumentReference", "description": "secret"}', "FHIR"),
    ],
    ids=range(12),
)
def test_refused_with_the_cause(body, cause):
    with pytest.raises(ClinicalError, match=cause) as error:
        to_plain_text(body)
    assert "secret" not in str(error.value)


WORDS = st.text("abcXYZ019<>{}|^~.,'\"é≥😀", min_size=1, max_size=8)
LINES = st.lists(st.lists(WORDS, min_size=2, max_size=5).map(" ".join), min_size=1, max_size=5)


@given(lines=LINES)
def test_any_lines_come_back_from_markup(lines):
    text = "\n".join(lines)
    narrative = "".join(f"<paragraph>{html.escape(line)}</paragraph>" for line in lines)
    for body in (as_html(text), as_rtf(text), as_docx(text), sections(f"<text>{narrative}</text>")):
        assert to_plain_text(body) == text
