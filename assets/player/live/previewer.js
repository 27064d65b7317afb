// @ts-check
/** Gets the previews of a drag from the engine, and remembers them, so that a value seen before shows at once. */

/** @import { Host } from "../main.js" */
/** @import { Answer, Fields, Question } from "./types.js" */

const KEPT_ANSWERS = 400;

/** @param {Fields} fields */
export function spelled(fields) {
  return JSON.stringify(Object.entries(fields).sort());
}

/** The run is the same for every drag that reaches these fields. @param {Question} question */
const runOf = ({ option, fields, edit, behaviour, whole_run }) => `${option} ${behaviour} ${whole_run} ${spelled({ ...fields, ...edit })}`;
/** The move belongs to one drag, one iteration and one creature. @param {Question} question */
const occasionOf = ({ fields, iteration, creature }) => JSON.stringify([fields, iteration, creature]);

export class Previewer {
  /** @type {Map<string, {answer: Answer, occasion: string}>} */
  #answers = new Map();
  /** @type {Question[]} Those that the hand will probably ask next. */
  #likely = [];
  #isForecasting = false;
  #forecasts;

  /** @param {Host} host @param {() => void} onChange Called when the channel opens, falls silent or is lost. */
  constructor({ line, hasSpareWorker }, onChange) {
    this.channel = line.channel("preview", onChange);
    this.#forecasts = hasSpareWorker ? line.channel("forecast", () => {}) : null;
  }

  /**
   * Calls `show` with what is known already, if anything, and with the engine's answer if that is not all.
   * @param {Question} question @param {(answer: Answer) => void} show
   */
  ask(question, show) {
    const known = this.#answers.get(runOf(question));
    const isWhole = this.#isKnown(question);
    if (known) show(isWhole ? known.answer : { ...known.answer, move: null, cloud: null });
    this.channel.ask(isWhole ? null : { question, answered: (answer) => show(this.#keep(question, answer)) });
  }

  /**
   * Python is slower in a browser, but there a second worker can prepare the values to come, one at a time.
   * @param {Question[]} likely The most likely first.
   */
  forecast(likely) {
    this.#likely = likely;
    const question = likely.find((each) => !this.#isKnown(each));
    if (!question || !this.#forecasts || this.#isForecasting) return;
    this.#isForecasting = true;
    const answered = (/** @type {Answer} */ answer) => {
      this.#keep(question, answer);
      this.#isForecasting = false;
      this.forecast(this.#likely);
    };
    this.#forecasts.ask({ question, answered });
  }

  /** Withdraws what has not been sent yet. */
  rest() {
    this.#likely = [];
    this.channel.ask(null);
  }

  close() {
    this.channel.close();
    this.#forecasts?.close();
  }

  /** @param {Question} question */
  #isKnown(question) {
    return this.#answers.get(runOf(question))?.occasion === occasionOf(question);
  }

  /** @param {Question} question @param {Answer} answer */
  #keep(question, answer) {
    this.#answers.set(runOf(question), { answer, occasion: occasionOf(question) });
    if (this.#answers.size > KEPT_ANSWERS) this.#answers.delete(this.#answers.keys().next().value ?? "");
    return answer;
  }
}
