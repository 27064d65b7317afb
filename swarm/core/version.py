"""The release, as files and the command name it."""

VERSION = "0.1.0"
