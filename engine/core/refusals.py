"""The ways in which the engine says no. Each message is for the person who asked, and nothing has changed."""


class Refusal(Exception):
    """A command that was not carried out."""


class Malformed(Refusal):
    """Input that cannot be read."""


class NotAllowed(Refusal):
    """Something that this person may not do."""


class Illegal(Refusal):
    """Something that the rules or the present phase forbid."""


class Unknown(Refusal):
    """A name that matches nothing that the asker can see."""


class Ambiguous(Refusal):
    """A name that matches several things."""


class Stale(Refusal):
    """A button or form from a step that has passed."""
