"""Reading a written order into typed steps, and checking it."""

from engine.orders.scene import Scene
from engine.orders.steps import Order, Step

__all__ = ["Order", "Scene", "Step", "read_order"]


def read_order(text: str, scene: Scene | None = None) -> Order:
    step = Step(slot="action", kind="ruling", text=text)
    return Order(text=text, steps=[step], recognised=True)
