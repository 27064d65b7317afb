"""All the classes on one server, in memory only. A teacher finds a class by its secret key, a student by its code."""

import re
from collections.abc import Callable, Container
from functools import lru_cache
from hashlib import scrypt
from time import time

from cachetools import TTLCache

from swarm.classroom.rounds import Classroom, Round
from swarm.core.spelling import normalised
from swarm.lessons.lesson import Lesson

MAX_CLASSES = 200
MAX_WRONG_CODES = 200  # distinct ones from one address in a minute; high, since a whole room may share an address
LIFETIME_HOURS = 24  # after the teacher's last step
CODE_LENGTH = 6
_CODE_ALPHABET = "BCDFGHJKMNPQRSTVWXZ23456789"  # no two look alike from the back row, and they spell no word
_MAX_ADDRESSES = 10_000


class NoSuchClassError(ValueError):
    """No class has this code. It may yet come back, if the server has only restarted."""


class ClassEndedError(ValueError):
    pass


@lru_cache(maxsize=2 * MAX_CLASSES)
def code_of(key: str) -> str:
    """Derive the short code that students type from the teacher's secret key.

    The hash is slow on purpose: after a restart, whoever first shows a key with this code owns the class.
    """
    number = int.from_bytes(scrypt(key.encode(), salt=b"swarm-lab class", n=2**11, r=8, p=1, dklen=8))
    return "".join(
        _CODE_ALPHABET[number // len(_CODE_ALPHABET) ** place % len(_CODE_ALPHABET)] for place in range(CODE_LENGTH)
    )


def read_code(typed: str) -> str:
    """Spell a typed code as the projector does, or raise NoSuchClassError if it cannot be read as one."""
    code = re.sub(r"[\W_]", "", normalised(typed)).upper()[: CODE_LENGTH + 1]
    if not (code.isascii() and code):
        raise NoSuchClassError(f"That cannot be read as a code, which has {CODE_LENGTH} Latin letters and digits.")
    return code


class Register:
    def __init__(self, clock: Callable[[], float] = time) -> None:
        self.clock = clock
        self._classes: dict[str, Classroom] = {}
        # For each address, the wrong codes that it has tried in the last minute.
        self._wrong_codes: TTLCache[str, set[str]] = TTLCache(_MAX_ADDRESSES, 60, clock)
        # Pairs of address and code that have been let in. The limit on wrong codes does not apply to them.
        self._admitted: TTLCache[tuple[str, str], None] = TTLCache(_MAX_ADDRESSES, 3600 * LIFETIME_HOURS, clock)

    def is_alive(self, classroom: Classroom) -> bool:
        """Whether this class is still registered and has not expired."""
        return self._classes.get(classroom.code) is classroom and not self._has_expired(classroom.used)

    def _has_expired(self, used: float) -> bool:
        return self.clock() - used > 3600 * LIFETIME_HOURS

    def _with_code(self, code: str) -> Classroom | None:
        classroom = self._classes.get(code)
        return classroom if classroom and self.is_alive(classroom) else None

    def of_teacher(self, key: str) -> Classroom | None:
        classroom = self._with_code(code_of(key))
        return classroom if classroom and classroom.key == key else None

    def current_round(self, code: str, id: str) -> Round | None:
        """The current round of the class with this code, if it has this id, and otherwise None.

        Only the class's members know the id, so this cannot be used to guess codes.
        """
        current = classroom.current if (classroom := self._with_code(code)) else None
        return current if current and current.id == id else None

    def uploaded_lesson(self, digest: str) -> Lesson | None:
        """The uploaded lesson with this digest, if any class holds it."""
        return next(filter(None, (each.uploaded_lesson(digest) for each in list(self._classes.values()))), None)

    def host(self, stored: Classroom, address: str, attended: Container[Classroom] = ()) -> Classroom:
        """Return the server's class with the same key, or else register `stored`, the copy from the teacher's browser.

        `attended` holds the classes that someone is connected to. A full server forgets the least recently used of the
        others, which its teacher's browser can restore.
        """
        self._admitted[address, stored.code] = None
        if classroom := self.of_teacher(stored.key):
            return classroom
        if self._has_expired(stored.used) or self._with_code(stored.code):
            raise ClassEndedError(f"A class ends {LIFETIME_HOURS} hours after its teacher's last step.")
        if len(self._classes) >= MAX_CLASSES:
            if not (idle := [each for each in self._classes.values() if each not in attended]):
                raise ValueError(f"This server may hold {MAX_CLASSES} classes at once, and is full.")
            self.end(min(idle, key=lambda each: each.used))
        stored.used = min(stored.used, self.clock())
        self._classes[stored.code] = stored
        return stored

    def end(self, classroom: Classroom) -> None:
        if self._classes.get(classroom.code) is classroom:
            del self._classes[classroom.code]

    def for_student(self, typed: str, address: str) -> Classroom:
        """Find the class whose code a student typed. An address that tries too many wrong codes is refused.

        It may still reach a class that it has been in, so that one guesser cannot lock out a room with a shared
        address.
        """
        code, wrong = read_code(typed), self._wrong_codes.setdefault(address, set())
        if len(wrong) >= MAX_WRONG_CODES and (address, code) not in self._admitted:
            raise ValueError("Too many wrong codes have come from this network. Wait a minute.")
        if not (classroom := self._with_code(code)):
            wrong.add(code)
            raise NoSuchClassError("There is no class with this code just now.")
        self._admitted[address, code] = None
        return classroom


CLASSES = Register()
