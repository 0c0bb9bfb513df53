"""The TOML files that users write, validated."""

# `daq` may import this package but not `envelope`, so it takes the message types from here.
from envelope.messages import InputError, Message

__all__ = ["InputError", "Message"]
