import gzip

import pytest

from assistant.errors import InputError
from assistant.owl import limits
from assistant.owl.code_pages import settled
from assistant.owl.decoding import decode, decode_with_guess, unpack
from assistant.owl.document import Source

TEXT = "Class: Käse – “mild”\nClass: Crème\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_unicode_is_read_without_a_guess(encoding, line_end):
    data = TEXT.replace("\n", line_end).encode(encoding)
    assert decode_with_guess(Source("f", data)) == (TEXT, "")
    assert decode(Source("f", gzip.compress(data))) == TEXT


def test_a_legacy_code_page_is_a_guess():
    assert decode_with_guess(Source("f", TEXT.encode("cp1252"))) == (TEXT, "Windows-1252")


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("Windows-1251", "Имя;Хищник;Ест траву\nВолк;x;\nКорова;;x\n"),
        ("Windows-1253", "όνομα;κολυμπά;πετά\nβάτραχος;x;\nγλάρος;x;x\n"),
        ("Windows-1251", "name;swims\nЗири Гезеро;x\n"),
        ("GB18030", "名称,会游泳,会飞\n青蛙,x,\n海鸥,x,x\n"),
        ("CP949", "이름,수영한다,난다\n개구리,x,\n갈매기,x,x\n"),
        ("CP932", "名前,泳ぐ,飛ぶ\nかえる,x,\nかもめ,x,x\n"),
        ("Windows-1252", TEXT),
    ],
)
def test_another_script_is_detected_when_a_file_is_first_read(encoding, text):
    source = Source("f", text.encode(encoding))
    assert decode_with_guess(settled(source)) == (text, encoding)
    assert decode_with_guess(source).guess == "Windows-1252"  # as sessions without an encoding have always read it


@pytest.mark.parametrize("encoding", ["windows-1250", "mac_latin2", "utf-16-be", "iso2022_jp_2"])
def test_a_named_encoding_is_followed_except_in_files_that_are_plainly_unicode(encoding):
    for saved in (encoding, "utf-8", "utf-8-sig", "utf-16"):
        assert decode_with_guess(settled(Source("f", "name,łąka\n".encode(saved)), encoding)) == ("name,łąka\n", "")


@pytest.mark.parametrize(("name", "message"), [("klingon", "no encoding"), ("hex", "no encoding"), ("utf8", "byte 8")])
def test_a_wrong_encoding_is_refused(name, message):
    with pytest.raises(InputError, match=message):
        decode(settled(Source("f", TEXT.encode("cp1252")), name))


def test_a_stray_legacy_byte_does_not_spoil_utf8():
    text, guess = decode_with_guess(Source("f", TEXT.encode() + b"\xe9"))
    assert text == TEXT + "é"
    assert "UTF-8" in guess


@pytest.mark.parametrize(("encoding", "word"), [("windows-1251", "сыр"), ("Shift_JIS", "犬"), ("ISO-8859-2", "łąka")])
def test_a_declared_encoding_is_followed(encoding, word):
    text = f'<?xml version="1.0" encoding="{encoding}"?><a>{word}</a>'
    assert decode_with_guess(Source("f", text.encode(encoding))) == (text, "")


@pytest.mark.parametrize("declared", ["UTF-16", "ISO-8859-1", "nonsense", "hex"])
def test_a_stale_declaration_does_not_spoil_utf8(declared):
    text = f'<?xml version="1.0" encoding="{declared}"?><a>é</a>'
    assert decode(Source("f", text.encode())) == text


def test_a_carriage_return_in_quoted_text_stays():
    assert decode(Source("f", b'"a\r\nb"\n')) == '"a\r\nb"\n'


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (gzip.compress(TEXT.encode(), mtime=0)[:-9], "cut off"),
        (b"\x1f\x8b" + b"nonsense" * 9, "damaged"),
        (b"PK\x03\x04", "zip"),
        (bytes(range(256)), "not a text file"),
        (TEXT.encode("utf-16")[:-1], "cut off"),
    ],
)
def test_what_is_not_text_is_refused(data, cause):
    with pytest.raises(InputError, match=f"^f.*{cause}"):
        decode(Source("f", data))


def test_unpacking_stops_at_the_limit(monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 2_000_000)
    with pytest.raises(InputError, match="more than 2 MB"):
        unpack(Source("f", gzip.compress(b" " * 3_000_000)))
