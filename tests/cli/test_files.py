import codecs

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from data.files import read_keys
from engine.core.limits import MAX_FILE_BYTES
from engine.core.refusals import Malformed

TOML = '[[creature]]\nname = "Éowyn’s café"\nhp = 7\n'
JSON = '{"creature": [\n{"name": "Éowyn’s café", "hp": 7}]}'
KEYS = {"creature": [{"name": "Éowyn’s café", "hp": 7}]}


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_a_file_reads_the_same_however_it_was_saved(encoding, newline):
    assert read_keys(TOML.replace("\n", newline).encode(encoding), "a.toml") == KEYS
    assert read_keys(JSON.replace("\n", newline).encode(encoding), "a.json") == KEYS


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Zoë", "cp1252"),
        ("Señor Muñoz", "cp1252"),
        ("Größter Räuber", "cp1252"),
        ("Bjørn på Ås", "cp1252"),
        ("Старый разбойник с большой дороги", "cp1251"),
        ("ゴブリンの戦士", "cp932"),
    ],
)
def test_a_windows_code_page_is_recognised(name, encoding):
    assert read_keys(f'rules = "chaos"\nname = "{name}"'.encode(encoding), "a.toml")["name"] == name


def test_json_is_recognised_under_any_name():
    assert read_keys(JSON.encode(), "message.txt") == KEYS


@pytest.mark.parametrize(
    ("filename", "content", "cause"),
    [
        ("a.toml", b'rules = "chaos"\nname = Ogre', "not valid TOML.*line 2"),
        ("a.json", b'{\n"name": Ogre}', "not valid JSON.*line 2"),
        ("a.json", b"[]", "top level"),
        ("a.json", b'{"hp": 1, "hp": 2}', '"hp" is given twice'),
        ("a.toml", b" \n", "empty"),
        ("a.toml", codecs.BOM_UTF8, "empty"),
        ("a.png", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\0", "not text"),
        ("a.toml", codecs.BOM_UTF16_LE + b"a", "not text"),
        pytest.param("a.toml", b"#" * (MAX_FILE_BYTES + 1), "larger than", id="large"),
        pytest.param("a.toml", b"a = " + b"[" * 100_000, "nested", id="deep TOML"),
        pytest.param("a.json", b"[" * 100_000, "nested", id="deep JSON"),
        pytest.param("a.toml", b"a = " + b"9" * 5000, "digits", id="long number"),
    ],
)
def test_a_refusal_names_the_file_and_the_cause(filename, content, cause):
    with pytest.raises(Malformed, match=f"^{filename}: .*{cause}"):
        read_keys(content, filename)


@settings(deadline=None)
@given(st.binary(max_size=60), st.sampled_from(["a.toml", "a.json"]))
def test_any_bytes_are_read_or_refused_in_one_line(content, filename):
    try:
        assert isinstance(read_keys(content, filename), dict)
    except Malformed as refusal:
        assert "\n" not in str(refusal)
