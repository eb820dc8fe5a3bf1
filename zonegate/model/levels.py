"""How serious a finding is."""

from enum import IntEnum

from zonegate.model.errors import unknown


class Level(IntEnum):
    DEBUG = 0
    INFO = 1
    NOTICE = 2
    WARNING = 3
    ERROR = 4
    CRITICAL = 5


DEBUG, INFO, NOTICE, WARNING, ERROR, CRITICAL = Level
LEVEL_NAMES = tuple(level.name.lower() for level in Level)


def parse_level(text: str) -> Level:
    if text.lower() not in LEVEL_NAMES:
        raise ValueError(unknown("level", text, LEVEL_NAMES))
    return Level[text.upper()]
