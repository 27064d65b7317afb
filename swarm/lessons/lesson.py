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
    watch: str
    explanation: str
    scene: LessonScene
    challenge: Challenge
    source: str  # the file, comments and all
    terrain: str = "full"  # or only what is "known"
    curve: str = "error"  # the one beside the terrain

    @cached_property
    def digest(self) -> str:
        """Names the file's content, whatever its encoding and line endings."""
        return sha256("\n".join(self.source.strip().splitlines()).encode()).hexdigest()[:12]
