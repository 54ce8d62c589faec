"""What keeps the application running: jobs, the order of keys, failures and signals."""

__all__: list[str] = []
