"""The other wire tests rely on the server to refuse what Discord would."""

import pytest

from tests.wire.harness.checking import SCHEMA, problems

SEND = ("POST", "/channels/{channel}/messages")
SYNC = ("PUT", "/applications/{application}/commands")
BUTTON = {"type": 2, "style": 1, "label": "Next", "custom_id": "next"}
OPTIONS = [{"type": 3, "name": name, "description": name, "required": name == "b"} for name in "ab"]


@pytest.mark.parametrize(
    ("route", "body", "named"),
    [
        (SEND, {"content": "x" * 2001}, "2,000"),
        (SEND, {"embeds": [{"description": "x" * 3001}] * 2}, "6,000"),
        (SEND, {"components": [{"type": 1, "components": [BUTTON, BUTTON]}]}, "unique"),
        (SYNC, [{"name": "order", "description": "Order", "options": OPTIONS}], "/order"),
    ],
)
def test_a_payload_over_a_limit_is_refused(route, body, named):
    assert named in " ".join(problems(*route, body, {}))


@pytest.mark.skipif(not SCHEMA.is_file(), reason="Discord's openapi.json is not beside the checkout.")
def test_a_payload_against_the_schema_is_refused():
    assert problems(*SEND, {"content": "fine", "tts": False}, {}) == []
    assert problems(*SEND, {"content": "fine", "tts": "no"}, {})
