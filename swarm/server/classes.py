"""The sockets of a class: one for teachers, and one for phones. Only the event loop changes a class."""

import asyncio
import json
from abc import ABC, abstractmethod
from contextlib import suppress
from typing import Any

from starlette.status import WS_1008_POLICY_VIOLATION
from starlette.websockets import WebSocket, WebSocketDisconnect

from swarm.classroom.activities import Json
from swarm.classroom.messages import checked_id, for_phone, for_teacher, read_activity, read_answer, restore_classroom
from swarm.classroom.register import ClassEndedError, NoSuchClassError, Register, read_code
from swarm.classroom.rounds import Answer, Classroom
from swarm.server.sockets import admit, messages_from

MAX_SOCKETS = 3000
MAX_MESSAGES_PER_SECOND = 50  # on one socket
RESPELLED, NO_SUCH_CLASS, ENDED = 4301, 4404, 4410  # our own codes for closing a socket
_JOIN_TIMEOUT_SECONDS = 30
_HEARTBEAT_SECONDS = 10  # a browser that receives nothing for much longer reconnects


class RespelledCodeError(ValueError):
    """Holds a typed code's plain spelling. The phone must greet with that, since it stores its student's id by code."""


_CLOSE_CODES: dict[type, int] = {RespelledCodeError: RESPELLED, NoSuchClassError: NO_SUCH_CLASS, ClassEndedError: ENDED}


class Hub:
    """Tracks the connections to each class. Each has its own sending task, so a slow one delays no other."""

    def __init__(self, register: Register) -> None:
        self.register = register
        self.members: dict[Classroom, set[Member]] = {}
        self._socket_count = 0

    async def serve(self, kind: type["Member"], socket: WebSocket) -> None:
        """Serve one socket as a `Phone` or a `Teacher` until it closes. Refuse it if the server is full."""
        is_full = self._socket_count >= MAX_SOCKETS
        if not await admit(socket, f"This server may have {MAX_SOCKETS:,} phones at once." if is_full else ""):
            return
        self._socket_count += 1
        try:
            with suppress(WebSocketDisconnect, RuntimeError, StopAsyncIteration):  # the socket has closed meanwhile
                await self._serve_member(kind(self, socket))
        finally:
            self._socket_count -= 1

    async def _serve_member(self, member: "Member") -> None:
        """Join a class by the member's first message, then handle its messages and send it updates until it leaves."""
        messages = messages_from(member.socket, member.max_message_bytes, MAX_MESSAGES_PER_SECOND)
        try:
            classroom = await member.join_class(
                _parse_object(await asyncio.wait_for(anext(messages), _JOIN_TIMEOUT_SECONDS))
            )
        except (ValueError, TimeoutError) as error:
            return await member.socket.close(_CLOSE_CODES.get(type(error), WS_1008_POLICY_VIOLATION), str(error))
        self.members.setdefault(classroom, set()).add(member)
        self.notify(classroom, member.student)
        sender = asyncio.create_task(self._send_updates(classroom, member))
        try:
            async for message in messages:
                await member.handle_message(classroom, _parse_object(message))
        except ValueError as error:
            await member.socket.close(WS_1008_POLICY_VIOLATION, str(error))
        finally:
            sender.cancel()
            self.members[classroom].remove(member)
            if not self.members[classroom]:
                del self.members[classroom]

    async def _send_updates(self, classroom: Classroom, member: "Member") -> None:
        """Send the class's state whenever the member is notified, and as a heartbeat, until the class ends."""
        with suppress(WebSocketDisconnect, RuntimeError):
            while self.register.is_alive(classroom):
                member.update_due.clear()
                await member.socket.send_text(json.dumps(member.next_update(classroom), separators=(",", ":")))
                await asyncio.sleep(member.send_pause_seconds)
                with suppress(TimeoutError):
                    await asyncio.wait_for(member.update_due.wait(), _HEARTBEAT_SECONDS)
            await member.socket.close(ENDED, "This class has ended.")

    def notify(self, classroom: Classroom, student: str | None = None) -> None:
        """Have the latest state sent to all members, or, given a `student`, to the teachers and that student's tabs."""
        for member in self.members[classroom]:
            if student is None or member.student in ("", student):
                member.update_due.set()


def _parse_object(message: str) -> Json:
    """Parse a message as a JSON object, or raise ValueError."""
    with suppress(ValueError, RecursionError):
        if isinstance(parsed := json.loads(message), dict):
            return parsed
    raise ValueError("A message must be a JSON object.")


class Member(ABC):
    """One socket's connection to a class, from a student's phone or a teacher's browser."""

    max_message_bytes: int
    send_pause_seconds: float = 0  # after each update that is sent
    student = ""  # the student's id; empty for a teacher

    def __init__(self, hub: Hub, socket: WebSocket) -> None:
        self.hub, self.socket = hub, socket
        self.address = socket.client.host if socket.client else ""
        self.update_due = asyncio.Event()
        self.reply: Json = {}  # the reply to this member's last message
        # Why that message was refused. It is keyed by the class's stamp, since it holds only until the next step.
        self.refusal: dict[str, Json] = {}

    @abstractmethod
    async def join_class(self, message: Json) -> Classroom:
        """Handle the first message, and return the class that it joins. A ValueError refuses the connection."""

    @abstractmethod
    async def handle_message(self, classroom: Classroom, message: Json) -> None:
        """Handle a message after the first. A ValueError ends the connection."""

    @abstractmethod
    def next_update(self, classroom: Classroom) -> Json:
        """The next message to send: the class's state as this member sees it, and the reply to its last message."""


class Phone(Member):
    max_message_bytes = 16_384

    async def join_class(self, message: Json) -> Classroom:
        """Add the student to the class whose code the first message gives, and return that class."""
        self.student = checked_id(message.get("student"))
        typed = str(message.get("code"))
        if (code := read_code(typed)) != typed:
            raise RespelledCodeError(code)
        classroom = self.hub.register.for_student(code, self.address)
        classroom.join(self.student)
        return classroom

    async def handle_message(self, classroom: Classroom, message: Json) -> None:
        """Record a student's answer and acknowledge it. If the class refuses it, the reply says why."""
        answer = read_answer(message.get("serial"), message.get("text"))
        self.reply, self.refusal = {"heard": answer.serial}, {}
        try:
            classroom.take(self.student, str(message.get("round")), answer)
        except ValueError as error:
            self.refusal = {classroom.stamp: {"problem": str(error)}}
        self.hub.notify(classroom, self.student)

    def next_update(self, classroom: Classroom) -> Json:
        return for_phone(classroom, self.student) | self.reply | self.refusal.get(classroom.stamp, {})


class Teacher(Member):
    max_message_bytes = 1_900_000
    send_pause_seconds = 0.15

    def __init__(self, hub: Hub, socket: WebSocket) -> None:
        super().__init__(hub, socket)
        self._sent_answers: dict[str, dict[str, Answer]] = {}  # by round id
        self._students_sent = 0

    async def join_class(self, message: Json) -> Classroom:
        """Return the class with the teacher's key. If the server lacks it, restore it from the browser's copy."""
        register = self.hub.register
        existing = await asyncio.to_thread(register.of_teacher, checked_id(message.get("key")))
        stored = existing or await asyncio.to_thread(restore_classroom, message, register.clock())
        return register.host(stored, self.address, self.hub.members)

    async def handle_message(self, classroom: Classroom, message: Json) -> None:
        """Carry out a teacher's command, and notify all members. If the class refuses it, the reply says why."""
        try:
            await self._carry_out(classroom, message)
            self.refusal = {}
        except ValueError as error:
            self.refusal = {classroom.stamp: {"problem": str(error)}}
        if message.get("kind") == "open":
            self.reply = {"opened": message.get("link")}
        classroom.used = self.hub.register.clock()
        self.hub.notify(classroom)

    async def _carry_out(self, classroom: Classroom, command: Any) -> None:
        """Apply a command to the round that it names, or raise a ValueError."""
        round_id = str(command.get("round", ""))
        match command:
            case {"kind": "open", "link": str(link), "source": str(source)}:
                activity = await asyncio.to_thread(read_activity, link, source)
                if classroom.current not in classroom.rounds_at(activity.link):
                    classroom.check_current(round_id)
                    classroom.open(activity)
            case {"kind": "step", "step": str(step)}:
                classroom.steer(step, round_id)
            case {"kind": "clear"}:
                classroom.clear(round_id)
            case {"kind": "end"}:
                classroom.check_current(round_id)
                self.hub.register.end(classroom)
            case _:
                raise ValueError("A teacher can open an activity, take a step, clear answers, or end the class.")

    def next_update(self, classroom: Classroom) -> Json:
        """The teacher's view of the class. What it holds is noted, so that no answer is sent twice."""
        update = for_teacher(classroom, self._sent_answers, self._students_sent)
        self._sent_answers = {each.id: dict(each.answers) for each in classroom.rounds}
        self._students_sent = len(classroom.students)
        return update | self.reply | self.refusal.get(classroom.stamp, {})
