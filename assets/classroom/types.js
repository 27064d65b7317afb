// @ts-check
/**
 * What a class's browsers and its server say to each other, as JSON. `swarm/server/classes.py` is the other end.
 *
 * A phone begins with {code, student}, and then sends answers: {round, serial, text}. The text is a hand-in link's query.
 * If its code is not plainly spelled, the server closes the socket, and gives the plain spelling as the reason.
 * A teacher begins with a Backup. Then come {kind: "open", link, source}, {kind: "step", step}, {kind: "clear"} and
 * {kind: "end"}. Each also has `round`, the id of the round that it means, and is refused if that is out of date.
 *
 * @typedef {object} PhoneNews  Always the whole state.
 * @property {string} code
 * @property {string} life  Differs once the class has been restored.
 * @property {Round|null} round
 * @property {number} [heard]  The serial of the last answer over this socket.
 * @property {string} [problem]  Why that was refused.
 *
 * @typedef {object} Round
 * @property {string} id
 * @property {"predict"|"challenge"|"hunt"|"invent"} kind
 * @property {string} title
 * @property {"open"|"shown"|"playing"|"explained"} status
 * @property {number} number  Among its activity's rounds.
 * @property {Task} task
 * @property {number} serial  Of this student's answer, as the server has it; 0 for none.
 * @property {string} text
 *
 * @typedef {object} Task  Which of these it has depends on its kind.
 * @property {string} introduction
 * @property {string} question
 * @property {string[]} choices
 * @property {boolean[]} [right]  Once the teacher has shown the right answer.
 * @property {string} [feedback]
 * @property {number} budget
 * @property {number[][]} box
 * @property {number[]} values  At this student's tries.
 * @property {import("../player/film/types.js").Terrain} [terrain]  Once the round is over.
 *
 * @typedef {object} Answering  What a phone's view can do.
 * @property {() => string} latest  The student's answer, with any that is still on its way.
 * @property {(text: string) => void} answer
 * @property {(name: string, text?: string) => string} draft  Reads one, or keeps it.
 *
 * @typedef {object} View
 * @property {HTMLElement} element
 * @property {(round: Round) => void} show
 * @property {(round: Round) => string} [said]
 * @property {(answer: string) => string} [stands]  Says that this earlier answer counts, after a later one was refused.
 * @property {() => void} [destroy]
 *
 * @typedef {object} Backup  What the teacher's browser stores.
 * @property {string} key
 * @property {number} [used]  When the teacher last took a step, by the server's clock.
 * @property {RoundRecord[]} rounds
 * @property {string[]} [students]  In the order of their numbers.
 *
 * @typedef {Record<string, [number, string]>} Answers  Each student's serial and text.
 * @typedef {{id: string, kind: string, link: string, source: string, status: string, answers: Answers}} RoundRecord
 * @typedef {{id: string, status: string, answers?: Answers, grown?: Answers}} RoundChanges
 *   Since the last news over this socket. A text in `grown` is to be added to the end of the one before.
 *
 * @typedef {object} TeacherNews
 * @property {string} code
 * @property {string} stamp  Differs after each step.
 * @property {number} used
 * @property {number} joined
 * @property {string[]} students  Those who have joined since the last news over this socket.
 * @property {number} answered  In the present round.
 * @property {Record<string, number>} answered_earlier  In each other round, by its id.
 * @property {string} title  Of the present activity.
 * @property {string[]} steps  Those that can follow.
 * @property {(RoundRecord|RoundChanges)[]} rounds
 * @property {string} [opened]  The last link that this socket asked for.
 * @property {string} [problem]  Why its last command was refused.
 */

export {};
