"""A reading in one line, so that a test can state the whole of it."""

from engine.orders import read_order

_USUAL_SLOT = {"move": "movement", "stand": "movement", "drop_prone": "movement", "interact": "object"}


def _fields(model, skip):
    for key, value in model:
        if key in skip or value == type(model).model_fields[key].get_default(call_default_factory=True):
            continue
        if key in ("name", "side", "pick", "square", "direction", "style", "spell"):
            yield value
        elif key in ("target", "who"):
            yield who(value)
        elif key in ("actor", "by"):
            yield f"{key}={who(value)}"
        elif key == "more_targets":
            yield from map(who, value)
        elif key == "place":
            yield " ".join([value.how, *_fields(value, ["how"])])
        elif key == "trigger":
            yield "{" + " ".join([value.kind, *_fields(value, ["text", "kind"])]) + "}"
        elif key == "readied":
            yield "(" + "; ".join(map(step, value)) + ")"
        elif key == "or_else":
            yield "| " + step(value)
        elif key == "damage_types":
            yield ",".join(value)
        else:
            yield key if value is True else f"{key}={value}"


def who(one):
    return "<" + " ".join(_fields(one, ["text"])) + ">"


def step(one):
    head = one.kind if one.slot == _USUAL_SLOT.get(one.kind, "action") else f"{one.slot}:{one.kind}"
    words = [f"'{one.text}'"] if one.kind == "ruling" else []
    return " ".join([head, *words, *_fields(one, ["slot", "kind", "text"])])


def reading(text, scene=None):
    order = read_order(text, scene)
    assert order.legal, order.problems
    return "; ".join(map(step, order.steps))
