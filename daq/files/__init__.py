"""The one reader of loggers' files and journals."""
