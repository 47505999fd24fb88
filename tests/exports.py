"""Writes a note in each form that hospitals export."""

import base64
import csv
import html
import io
import json
import sqlite3
import zipfile
import zlib

from spacy_clinical.formats.notes import ReadOptions, Report, note_files, read_notes

WORD = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"


def b64(data):
    return base64.b64encode(data if isinstance(data, bytes) else data.encode()).decode()


def zipped(files, compression=zipfile.ZIP_DEFLATED):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", compression) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return stream.getvalue()


def table(*rows, delimiter=","):
    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter).writerows(rows)
    return stream.getvalue()


def as_html(text):
    lines = (html.escape(line).replace(" ", "&nbsp;", 1) or "<br>" for line in text.split("\n"))
    return "".join(f"<p>{line}</p>" for line in lines)


def as_rtf(text):
    def written(letter):
        if letter in "\\{}":
            return f"\\{letter}"
        halves = memoryview(letter.encode("utf-16-le")).cast("h")
        return letter if letter.isascii() else "".join(f"\\u{half}?" for half in halves)

    body = "".join(map(written, text)).replace("\n", "\\par\r\n")
    return f"{{\\rtf1\\ansi\\deff0{{\\fonttbl{{\\f0 Arial;}}}}\\f0\\fs20 {body}\\par}}"


def docx(body, **parts):
    document = f'<w:document xmlns:w="{WORD}"><w:body>{body}</w:body></w:document>'
    return zipped({"[Content_Types].xml": "<Types/>", "word/document.xml": document, **parts})


def paragraph(line):
    return f"<w:p><w:r><w:t>{html.escape(line)}</w:t></w:r></w:p>" if line else "<w:p/>"


def as_docx(text):
    return docx("".join(map(paragraph, text.split("\n"))))


def pdf(*pages):
    """A page is its text, its drawing commands as bytes, or None for a scan."""
    image = b"/Subtype/Image/Width 1700/Height 2200/BitsPerComponent 1/ColorSpace/DeviceGray"
    kids = b" ".join(b"%d 0 R" % (5 + 2 * at) for at in range(len(pages)))
    objects = [
        b"<</Type/Catalog/Pages 2 0 R>>",
        b"<</Type/Pages/Count %d/Kids[%s]>>" % (len(pages), kids),
        b"<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>",
        b"<<%s/Length 1>>stream\n0\nendstream" % image,
    ]
    for page in pages:
        resources = b"/XObject<</I 4 0 R>>" if page is None else b""
        if isinstance(page, str):
            lines = (
                b"<%s> Tj T*" % own.encode("cp1252").hex().encode() for own in page.split("\n")
            )
            page = b"BT /F 11 Tf 14 TL 50 750 Td %s ET" % b" ".join(lines)
        packed = zlib.compress(page or b"/I Do BT /F 8 Tf (FAX 0312 page 1) Tj ET")
        objects += [
            b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 612 792]/Contents %d 0 R" % (len(objects) + 2)
            + b"/Resources<</Font<</F 3 0 R>>%s>>>>" % resources,
            b"<</Filter/FlateDecode/Length %d>>stream\n%s\nendstream" % (len(packed), packed),
        ]
    data, index = b"%PDF-1.4\n", b"0000000000 65535 f \n"
    for number, content in enumerate(objects, 1):
        index += b"%010d 00000 n \n" % len(data)
        data += b"%d 0 obj\n%s\nendobj\n" % (number, content)
    size = len(objects) + 1
    trailer = b"trailer\n<</Size %d/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF\n" % (size, len(data))
    return data + b"xref\n0 %d\n" % size + index + trailer


def hl7_escaped(text):
    signs = {"\\": "\\E\\", "|": "\\F\\", "^": "\\S\\", "&": "\\T\\", "~": "\\R\\", "\n": "\\.br\\"}
    return text.translate(str.maketrans(signs))


def hl7(*segments, control="C1", patient="P1"):
    header = f"MSH|^~\\&|A|B|C|D|20240601||MDM^T02|{control}|P|2.5"
    return "\r".join([header, f"PID|1||{patient}^^^H^MR||DOE^JANE", *segments, ""])


TXA = "TXA|1|PN|TX|20240503101500-0500||||||||^^N1"


def as_hl7(text):
    lines = enumerate(text.split("\n"), 1)
    return hl7(TXA, *(f"OBX|{at}|TX|PN^Note||{hl7_escaped(line)}||||||F" for at, line in lines))


def cda(body):
    return (
        '<?xml version="1.0"?><?xml-stylesheet href="absent.xsl"?><!-- export -->'
        '<ClinicalDocument xmlns="urn:hl7-org:v3"><id root="1.2" extension="N1"/>'
        '<effectiveTime value="202405031015-0500"/><recordTarget><patientRole>'
        '<id root="2.16.840.1.113883.4.1" extension="000-00-0000"/><id root="1.3" extension="P1"/>'
        "<patient><name><family>DOE</family></name></patient></patientRole></recordTarget>"
        f"<component>{body}</component></ClinicalDocument>"
    )


def sections(*contents):
    inner = "".join(f"<component><section>{own}</section></component>" for own in contents)
    return cda(f"<structuredBody>{inner}</structuredBody>")


def document_reference(data, kind="text/plain", **fields):
    return {
        "resourceType": "DocumentReference",
        "id": "N1",
        "subject": {"reference": "Patient/P1"},
        "date": "2024-05-03T10:15:00Z",
        "content": [{"attachment": {"contentType": kind, "data": b64(data)}}],
        **fields,
    }


def bundle(*resources):
    entries = [{"fullUrl": f"urn:uuid:u-{own.get('id')}", "resource": own} for own in resources]
    return json.dumps({"resourceType": "Bundle", "type": "searchset", "entry": entries}, indent=1)


def database(path, script, *rows):
    connection = sqlite3.connect(path)
    connection.executescript(script)
    for row in rows:
        connection.execute(f"INSERT INTO notes VALUES ({','.join('?' * len(row))})", row)
    connection.commit()
    connection.close()
    return path


def write(folder, files):
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data if isinstance(data, bytes) else data.encode())
    return folder


class Reading:
    """The notes of some paths, with the warnings and the report."""

    def __init__(self, *paths, **options):
        self.warnings = []
        self.report = Report(self.warnings.append)
        self.notes = list(read_notes(note_files(paths), ReadOptions(**options), self.report))
        self.texts = [note.fault or note.text for note in self.notes]
        self.ids = [note.id for note in self.notes]
        self.told = "\n".join(self.warnings)
