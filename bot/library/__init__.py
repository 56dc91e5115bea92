"""Ready-made creatures: the starter set, Open5e, and what each user has saved."""
