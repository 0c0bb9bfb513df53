"""Failures of the store. Their text is a catalogue template with its values."""


class StoreError(Exception):
    """The store cannot be read or written now: a full disk, a lock, a lost connection."""

    def __init__(self, template: str, /, **values: object) -> None:
        super().__init__(template.format(**values))
        self.template = template
        self.values = values


class BadStoreError(StoreError):
    """What was named is not a store that this version can use. Trying again will not help."""
