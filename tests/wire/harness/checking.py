"""What Discord would refuse in a payload: by its schema, where we have that, and by its stated limits."""

import json
import re
from functools import cache
from pathlib import Path

from jsonschema import Draft202012Validator
from jsonschema.exceptions import best_match

from tests.wire.harness.world import EPHEMERAL, controls

SCHEMA = Path(__file__).parents[4] / "shared" / "discord" / "openapi.json"
_AUTOCOMPLETE, _FORM = 8, 9


@cache
def _schema():
    schema = json.loads(SCHEMA.read_text(encoding="utf-8"))
    # Discord takes ids as numbers too, which is how discord.py sends some.
    schema["components"]["schemas"]["SnowflakeType"]["type"] = ["string", "integer"]
    return schema


@cache
def _validator(method, template):
    def shape(path):
        return re.sub(r"\{\w+\}", "{}", path)

    (path,) = (path for name, path in _schema()["paths"].items() if shape(name) == shape(template))
    body = path[method.lower()]["requestBody"]["content"]["application/json"]["schema"]
    return Draft202012Validator(body | {"components": _schema()["components"]})


@cache
def _against_schema(method, template, body):
    error = best_match(_validator(method, template).iter_errors(json.loads(body)))
    return [f"{error.json_path}: {error.message[:300]}"] if error else []


def problems(method, template, body, files):
    found = [*_against_schema(method, template, json.dumps(body))] if SCHEMA.is_file() else []
    if template.endswith("/commands"):
        limits = _commands(body)
    elif template.endswith("/callback"):
        limits = _callback(body["type"], body.get("data") or {}, files)
    elif "/messages" in template or "/webhooks" in template:
        limits = _message(body, files, new=method == "POST")
    else:
        limits = {}
    return found + [limit for limit, kept in limits.items() if not kept]


def _distinct(items):
    return len(items) == len(set(items))


def _callback(kind, data, files):
    if kind == _AUTOCOMPLETE:
        names = [choice["name"] for choice in data["choices"]]
        return {"25 choices of 100 characters": len(names) <= 25 and all(0 < len(n) <= 100 for n in names)}
    if kind == _FORM:
        return {
            "a form has 1 to 5 fields": 1 <= len(data["components"]) <= 5,
            "a form's title has 45 characters": 0 < len(data["title"]) <= 45,
            "an id has 100 characters": len(data["custom_id"]) <= 100,
        }
    return _message(data, files, new=kind == 4)


def _message(body, files, new):
    embeds, rows, parts = body.get("embeds") or [], body.get("components") or [], controls(body)
    texts = [embed.get("description", "") for embed in embeds]
    trimmings = [
        text
        for embed in embeds
        for text in (
            embed.get("title", ""),
            embed.get("footer", {}).get("text", ""),
            *(field["name"] + field["value"] for field in embed.get("fields", [])),
        )
    ]
    ids = [part["custom_id"] for part in parts if "custom_id" in part]
    return {
        "a message is not empty": not new
        or bool((body.get("content") or "").strip() or embeds or rows or files),
        "content has 2,000 characters": len(body.get("content") or "") <= 2000,
        "10 embeds of 4,096 characters": len(embeds) <= 10 and all(len(text) <= 4096 for text in texts),
        "embeds have 6,000 characters in all": sum(map(len, texts + trimmings)) <= 6000,
        "5 rows of 5": len(rows) <= 5 and all(1 <= len(row["components"]) <= 5 for row in rows),
        "ids are unique and have 100 characters": _distinct(ids) and all(len(id) <= 100 for id in ids),
        "a label has 80 characters": all(len(part.get("label", "")) <= 80 for part in parts),
        "a menu has 25 options": all(len(part.get("options", [])) <= 25 for part in parts),
        "a nonce has 25 characters": len(str(body.get("nonce", ""))) <= 25,
        "files have 10 MiB": sum(map(len, files.values())) <= 10 * 2**20,
        "only an answer is private": not ("nonce" in body and (body.get("flags") or 0) & EPHEMERAL),
    }


def _nodes(node):
    yield node
    for option in node.get("options", []):
        yield from _nodes(option)


def _size(command):
    texts = [
        text
        for node in _nodes(command)
        for text in (
            node["name"],
            node["description"],
            *(f"{c['name']}{c['value']}" for c in node.get("choices", [])),
        )
    ]
    return sum(map(len, texts))


def _commands(commands):
    limits = {"100 commands, named apart": len(commands) <= 100 and _distinct([c["name"] for c in commands])}
    for command in commands:
        limits[f"/{command['name']} has 8,000 characters"] = _size(command) <= 8000
        for node in _nodes(command):
            name, options = node["name"], node.get("options", [])
            required = [bool(option.get("required")) for option in options]
            kept = (
                re.fullmatch(r"[-\w]{1,32}", name)
                and name == name.lower()
                and 0 < len(node["description"]) <= 100
                and len(options) <= 25
                and _distinct([option["name"] for option in options])
                and required == sorted(required, reverse=True)
                and len(node.get("choices", [])) <= (0 if node.get("autocomplete") else 25)
            )
            if not kept:
                limits[f"the name, description, options and choices of {name} in /{command['name']}"] = False
    return limits
