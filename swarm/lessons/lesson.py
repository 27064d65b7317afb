"""What a lesson holds. All its text is plain text, whoever wrote it."""

from dataclasses import dataclass

from swarm.lessons.challenge import Challenge
from swarm.lessons.scene import Scene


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
    scene: Scene
    challenge: Challenge
    source: str  # the file, comments and all
