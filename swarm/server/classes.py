"""The sockets of a class: one for teachers, and one for phones. Only the event loop changes a class."""

import asyncio
import json
from abc import ABC, abstractmethod
from contextlib import suppress
from typing import Any

from starlette.status import WS_1008_POLICY_VIOLATION
from starlette.websockets import WebSocket, WebSocketDisconnect

from swarm.classroom.activities import Json
from swarm.classroom.messages import checked_id, for_phone, for_teacher, read_activity, read_answer, restored
from swarm.classroom.register import ClassEndedError, NoSuchClassError, Register
from swarm.classroom.rounds import Classroom
from swarm.server.sockets import admit, messages_from

MOST_SOCKETS = 3000
MOST_MESSAGES = 50  # a second, on one socket
NO_SUCH_CLASS, ENDED = 4404, 4410  # our own codes for closing a socket
_GREETING_SECONDS = 30
_HEARTBEAT_SECONDS = 10  # a browser that hears nothing for much longer connects afresh


class Hub:
    """Knows who is connected to each class. Each is sent the latest state at its own pace, so none holds up another."""

    def __init__(self, register: Register) -> None:
        self.register = register
        self.members: dict[Classroom, set[Member]] = {}
        self._sockets = 0

    async def serve(self, kind: type["Member"], socket: WebSocket) -> None:
        refusal = f"This server may have {MOST_SOCKETS:,} phones at once." * (self._sockets >= MOST_SOCKETS)
        if not await admit(socket, refusal):
            return
        self._sockets += 1
        try:
            with suppress(WebSocketDisconnect, RuntimeError, StopAsyncIteration):  # it has closed meanwhile
                await self._attend(kind(self, socket))
        finally:
            self._sockets -= 1

    async def _attend(self, member: "Member") -> None:
        messages = messages_from(member.socket, member.most_bytes, MOST_MESSAGES)
        try:
            classroom = await member.greet(_parsed(await asyncio.wait_for(anext(messages), _GREETING_SECONDS)))
        except (ValueError, TimeoutError) as error:
            codes: dict[type, int] = {NoSuchClassError: NO_SUCH_CLASS, ClassEndedError: ENDED}
            return await member.socket.close(codes.get(type(error), WS_1008_POLICY_VIOLATION), str(error))
        self.members.setdefault(classroom, set()).add(member)
        self.wake(classroom, member.student)
        telling = asyncio.create_task(self._keep_telling(classroom, member))
        try:
            async for message in messages:
                await member.hear(classroom, _parsed(message))
        except ValueError as error:
            await member.socket.close(WS_1008_POLICY_VIOLATION, str(error))
        finally:
            telling.cancel()
            self.members[classroom].remove(member)
            if not self.members[classroom]:
                del self.members[classroom]

    async def _keep_telling(self, classroom: Classroom, member: "Member") -> None:
        with suppress(WebSocketDisconnect, RuntimeError):
            while self.register.is_alive(classroom):
                member.due.clear()
                await member.socket.send_text(json.dumps(member.news(classroom), separators=(",", ":")))
                await asyncio.sleep(member.rest_seconds)
                with suppress(TimeoutError):
                    await asyncio.wait_for(member.due.wait(), _HEARTBEAT_SECONDS)
            await member.socket.close(ENDED, "This class has ended.")

    def wake(self, classroom: Classroom, student: str | None = None) -> None:
        """Everyone, or only the teachers and one student's tabs."""
        for member in self.members[classroom]:
            if student is None or member.student in ("", student):
                member.due.set()


def _parsed(message: str) -> Json:
    with suppress(ValueError, RecursionError):
        if isinstance(parsed := json.loads(message), dict):
            return parsed
    raise ValueError("A message must be a JSON object.")


class Member(ABC):
    most_bytes: int
    rest_seconds: float = 0  # after each message to it
    student = ""  # a teacher is none

    def __init__(self, hub: Hub, socket: WebSocket) -> None:
        self.hub, self.socket = hub, socket
        self.address = socket.client.host if socket.client else ""
        self.due = asyncio.Event()
        self.reply: Json = {}  # to its last message

    @abstractmethod
    async def greet(self, message: Json) -> Classroom: ...

    @abstractmethod
    async def hear(self, classroom: Classroom, message: Json) -> None:
        """A ValueError ends the connection."""

    @abstractmethod
    def news(self, classroom: Classroom) -> Json: ...


class Phone(Member):
    most_bytes = 16_384

    def __init__(self, hub: Hub, socket: WebSocket) -> None:
        super().__init__(hub, socket)
        self._refusal: dict[
            str, Json
        ] = {}  # by the class's stamp, since a round that is reopened may take it after all

    async def greet(self, message: Json) -> Classroom:
        self.student = checked_id(message.get("student"))
        classroom = self.hub.register.for_student(str(message.get("code")), self.address)
        classroom.join(self.student)
        return classroom

    async def hear(self, classroom: Classroom, message: Json) -> None:
        answer = read_answer(message.get("serial"), message.get("text"))
        self.reply, self._refusal = {"heard": answer.serial}, {}
        try:
            classroom.take(self.student, str(message.get("round")), answer)
        except ValueError as error:
            self._refusal = {classroom.stamp: {"problem": str(error)}}
        self.hub.wake(classroom, self.student)

    def news(self, classroom: Classroom) -> Json:
        return for_phone(classroom, self.student) | self.reply | self._refusal.get(classroom.stamp, {})


class Teacher(Member):
    most_bytes = 1_900_000
    rest_seconds = 0.15

    def __init__(self, hub: Hub, socket: WebSocket) -> None:
        super().__init__(hub, socket)
        self._sent: dict[str, int] = {}

    async def greet(self, message: Json) -> Classroom:
        register = self.hub.register
        known = await asyncio.to_thread(register.of_teacher, checked_id(message.get("key")))
        stored = known or await asyncio.to_thread(restored, message, register.clock())
        return register.host(stored, self.address, self.hub.members)

    async def hear(self, classroom: Classroom, message: Json) -> None:
        order: Any = message
        match order:
            case {"kind": "open", "link": str(link), "source": str(source)}:
                try:
                    classroom.open(await asyncio.to_thread(read_activity, link, source))
                    self.reply = {"opened": link}
                except ValueError as error:
                    self.reply = {"opened": link, "problem": str(error)}
            case {"kind": "step", "step": str(step), "stamp": str(stamp)}:
                classroom.steer(step, stamp)
            case {"kind": "end"}:
                self.hub.register.end(classroom)
            case _:
                raise ValueError("A teacher can open an activity, take a step, or end the class.")
        classroom.used = self.hub.register.clock()
        self.hub.wake(classroom)

    def news(self, classroom: Classroom) -> Json:
        news = for_teacher(classroom, self._sent) | self.reply
        self._sent = {each.id: each.revision for each in classroom.rounds}
        return news
