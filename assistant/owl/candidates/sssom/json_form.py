"""SSSOM as JSON: one object with the set's slots, and a list of `mappings`."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from typing import Any

from assistant.errors import InputError
from assistant.owl.candidates.mapping_set import Header, MappingSet, Record
from assistant.owl.candidates.sssom.schema import TRIPLE


def is_json(text: str) -> bool:
    return bool(re.match(r"\s*\{", text) and re.search(r'"mappings"\s*:\s*\[', text) and '"predicate_id"' in text)


def read(text: str, name: str) -> MappingSet:
    try:
        # Numbers stay as they were written. sssom-py writes NaN for what is missing.
        values = json.loads(text, parse_int=str, parse_float=str, parse_constant=lambda _: None)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{name} is damaged or cut-off SSSOM/JSON: {error}. Correct it, or get it again.") from None
    mappings = values.pop("mappings", None)
    if not isinstance(mappings, list) or not all(isinstance(mapping, dict) for mapping in mappings):
        raise InputError(f'{name}: SSSOM/JSON needs a list of objects under "mappings", at the top. Correct it.')
    records = [
        Record(number, {slot: _cell(value) for slot, value in _slots(mapping).items()})
        for number, mapping in enumerate(mappings, 1)
    ]
    # A JSON-LD context also defines the slots, and often far more prefixes than are used.
    used = set(re.findall(r'"([\w.-]+):', text))
    prefixes = {prefix: iri for prefix, iri in _prefixes(values.get("@context")).items() if prefix in used}
    prefixes |= _prefixes(values.pop("curie_map", None))
    columns = dict.fromkeys((*TRIPLE, *(slot for record in records for slot in record.cells)))
    return MappingSet(tuple(columns), tuple(records), Header({"curie_map": prefixes, **_slots(values)}))


def _slots(values: Mapping[str, Any]) -> dict[str, Any]:
    return {slot: value for slot, value in values.items() if not slot.startswith("@") and value not in (None, "", [])}


def _cell(value: Any) -> str:
    items = value if isinstance(value, list) else [value]
    return "|".join(item if isinstance(item, str) else json.dumps(item, ensure_ascii=False) for item in items)


def _prefixes(context: Any) -> dict[str, str]:
    found = {}
    for part in context if isinstance(context, list) else [context]:
        for prefix, value in part.items() if isinstance(part, dict) else ():
            if isinstance(value, dict):
                value = value.get("prefix_reference") or (value.get("@prefix") and value.get("@id"))
            if isinstance(value, str) and not prefix.startswith("@"):
                found[prefix] = value
    return found
