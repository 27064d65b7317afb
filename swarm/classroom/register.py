"""All the classes on one server, in memory only. A teacher finds theirs by its key, and students by its code."""

import re
from collections.abc import Callable, Container
from functools import lru_cache
from hashlib import scrypt
from time import time

from cachetools import TTLCache

from swarm.classroom.rounds import Classroom, Round

MOST_CLASSES = 200
MOST_WRONG_CODES = 200  # different ones from one address in a minute, since a whole room may share it
LIFETIME_HOURS = 24  # after the teacher's last step
CODE_LENGTH = 6
_LETTERS = "BCDFGHJKMNPQRSTVWXZ23456789"  # none is like another from the back row, and they spell no word
_MOST_ADDRESSES = 10_000


class NoSuchClassError(ValueError):
    """It may yet come back, if the server has only restarted."""


class ClassEndedError(ValueError):
    pass


@lru_cache(maxsize=2 * MOST_CLASSES)
def code_of(key: str) -> str:
    """Slow on purpose: after a restart, whoever first shows a key with this code owns the class."""
    number = int.from_bytes(scrypt(key.encode(), salt=b"swarm-lab class", n=2**11, r=8, p=1, dklen=8))
    return "".join(_LETTERS[number // len(_LETTERS) ** place % len(_LETTERS)] for place in range(CODE_LENGTH))


class Register:
    def __init__(self, clock: Callable[[], float] = time) -> None:
        self.clock = clock
        self._classes: dict[str, Classroom] = {}
        self._wrong: TTLCache[str, set[str]] = TTLCache(_MOST_ADDRESSES, 60, clock)
        self._known: TTLCache[tuple[str, str], None] = TTLCache(_MOST_ADDRESSES, 3600 * LIFETIME_HOURS, clock)

    def is_alive(self, classroom: Classroom) -> bool:
        return self._classes.get(classroom.code) is classroom and not self._has_expired(classroom.used)

    def _has_expired(self, used: float) -> bool:
        return self.clock() - used > 3600 * LIFETIME_HOURS

    def _with_code(self, code: str) -> Classroom | None:
        classroom = self._classes.get(code)
        return classroom if classroom and self.is_alive(classroom) else None

    def of_teacher(self, key: str) -> Classroom | None:
        classroom = self._with_code(code_of(key))
        return classroom if classroom and classroom.key == key else None

    def present_round(self, code: str, id: str) -> Round | None:
        """Only the class's members know the id, so this gives no code away."""
        present = classroom.present if (classroom := self._with_code(code)) else None
        return present if present and present.id == id else None

    def host(self, stored: Classroom, address: str, attended: Container[Classroom] = ()) -> Classroom:
        """The server's own class if it has one with this key, and else the one that the teacher's browser stored.

        To make room, a class that nobody is connected to is forgotten. Its teacher's browser can bring it back.
        """
        self._known[address, stored.code] = None
        if classroom := self.of_teacher(stored.key):
            return classroom
        if self._has_expired(stored.used) or self._with_code(stored.code):
            raise ClassEndedError(f"A class ends {LIFETIME_HOURS} hours after its teacher's last step.")
        if len(self._classes) >= MOST_CLASSES:
            if not (idle := [each for each in self._classes.values() if each not in attended]):
                raise ValueError(f"This server may hold {MOST_CLASSES} classes at once, and is full.")
            self.end(min(idle, key=lambda each: each.used))
        stored.used = min(stored.used, self.clock())
        self._classes[stored.code] = stored
        return stored

    def end(self, classroom: Classroom) -> None:
        if self._classes.get(classroom.code) is classroom:
            del self._classes[classroom.code]

    def for_student(self, typed: str, address: str) -> Classroom:
        """Whoever guesses on a room's shared address cannot lock that room out of the class that it is in."""
        code, wrong = re.sub(r"[\W_]", "", typed).upper()[: CODE_LENGTH + 1], self._wrong.setdefault(address, set())
        if len(wrong) >= MOST_WRONG_CODES and (address, code) not in self._known:
            raise ValueError("Too many wrong codes have come from this network. Wait a minute.")
        if not (classroom := self._with_code(code)):
            wrong.add(code)
            raise NoSuchClassError("There is no class with this code just now.")
        self._known[address, code] = None
        return classroom


CLASSES = Register()
