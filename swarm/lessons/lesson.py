"""What a lesson holds. All its text is plain text, whoever wrote it."""

from dataclasses import dataclass
from functools import cached_property
from hashlib import sha256

from swarm.lessons.challenge import Challenge
from swarm.lessons.scene import LessonScene


@dataclass(frozen=True)
class Choice:
    text: str
    feedback: str
    correct: bool


@dataclass(frozen=True)
class Lesson:
    title: str
    summary: str
    introduction: str
    question: str
    choices: tuple[Choice, ...]
    watch: str  # the text that says what to look for while the run plays
    explanation: str
    scene: LessonScene
    challenge: Challenge
    source: str  # the whole text of the file
    terrain: str = "full"  # or "known", to show only what the swarm has evaluated
    curve: str = "error"  # which curve is drawn beside the terrain

    @cached_property
    def digest(self) -> str:
        """A short hash of the file's text, which does not depend on its encoding or line endings."""
        return sha256("\n".join(self.source.strip().splitlines()).encode()).hexdigest()[:12]
