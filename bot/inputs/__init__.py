"""Where input arrives: interactions, buttons, forms and direct messages."""
