import pytest

from assistant.errors import InputError
from assistant.owl import limits
from assistant.owl.formats.xml import parse_xml
from assistant.owl.model import XSD


def test_entities_may_be_nested_and_names_carry_their_namespace():
    root = parse_xml(
        '\n<?xml version="1.0"?><!DOCTYPE a [<!ENTITY e "urn:e"><!ENTITY f "&e;#">]><a xmlns="&e;" b="&f;"/>', "f"
    )
    assert (root.tag, root.attrib) == ("{urn:e}a", {"b": "urn:e#"})


def test_customary_entities_need_no_declaration():
    root = parse_xml('<a xmlns:my="urn:my#" b="&xsd;int" c="&my;A">&eacute;<!-- &other; --></a>', "f")
    assert (root.attrib, root.text) == ({"b": XSD + "int", "c": "urn:my#A"}, "é")


@pytest.mark.parametrize("doctype", ["", '<!DOCTYPE a SYSTEM "absent.dtd">'])
def test_an_unknown_entity_is_named_and_never_dropped(doctype):
    with pytest.raises(InputError, match="f, line 2: the entity &mine; is not declared"):
        parse_xml(doctype + '\n<a b="&mine;A"/>', "f")


@pytest.mark.parametrize("use", ["&file;", "&indirect;"])
def test_an_external_entity_is_not_read(tmp_path, use):
    (tmp_path / "other.txt").write_text("words")
    doctype = f'<!DOCTYPE a [<!ENTITY file SYSTEM "{(tmp_path / "other.txt").as_uri()}"><!ENTITY indirect "&file;">]>'
    with pytest.raises(InputError, match="another file"):
        parse_xml(f"{doctype}<a>{use}</a>", "f")


def test_entities_that_multiply_are_refused():
    levels = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))
    with pytest.raises(InputError, match="the limit"):
        parse_xml(f'<!DOCTYPE a [<!ENTITY e0 "ha">{levels}]><a>&e12;</a>', "f")
    with pytest.raises(InputError, match="the limit"):
        parse_xml(f'<!DOCTYPE a [<!ENTITY e "{"x" * 50_000}">]><a>{"&e;" * 1_000}</a>', "f")


def test_an_entity_defined_by_itself_is_refused():
    with pytest.raises(InputError, match="through itself"):
        parse_xml('<!DOCTYPE a [<!ENTITY e "&e;">]><a>&e;</a>', "f")


def test_deep_nesting_is_refused():
    with pytest.raises(InputError, match="nested more than"):
        parse_xml("<a>" * (limits.MAX_MARKUP_NESTING + 1), "f")
