// @ts-check
/** The keys that work wherever the focus is: a presentation clicker's, and Space unless Tab has led to a control. */

/** @typedef {{toggle: () => void, stepBack: () => void, stepForward: () => void}} Playable */
/** @typedef {Omit<Playable, "toggle"> & {stop: () => void}} Presenter */

/** @type {Record<string, keyof Playable>} */
const CLICKER = { PageUp: "stepBack", PageDown: "stepForward" };
/** @type {Record<string, keyof Playable>} */
const UNLESS_IN_A_CONTROL = { " ": "toggle", ArrowLeft: "stepBack", ArrowRight: "stepForward" };
const CONTROLS = "a, button, input, select, textarea, summary, canvas, [role=application], [data-testid=swarm-player]";
const TYPED_INTO = "textarea, input:not([type=range], [type=checkbox], [type=radio]), [role=application]";
const NEEDS_ARROWS = "input, select, textarea, [role=application]";
const OVER_THE_PAGE = "dialog, [role=dialog], option, [role=combobox][aria-expanded=true]";
/** With less of a player in the window than this, the keys scroll the page. */
const LEAST_SHARE_IN_SIGHT = 0.3;

/** @type {Map<HTMLElement, Playable>} */
const players = new Map();
/** @type {EventTarget[]} What was last clicked, with all that holds it. A button keeps the focus after a click. */
let clicked = [];
/** @type {Presenter|null} While a demo is presented, back and forward are its own. */
let presenter = null;

/** @param {PointerEvent} event */
function noteClick(event) {
  clicked = event.composedPath();
}

/** @param {HTMLElement} element */
function shareInSight(element) {
  const { top, bottom, height } = element.getBoundingClientRect();
  return (Math.min(bottom, innerHeight) - Math.max(top, 0)) / Math.min(height, innerHeight) || 0;
}

/** @param {KeyboardEvent} event */
function press(event) {
  const path = event.composedPath().filter((each) => each instanceof Element);
  const within = (/** @type {string} */ selector) => path.some((each) => each.matches(selector));
  if (event.key === "Tab") clicked = [];
  const isPlain = !(event.ctrlKey || event.metaKey || event.altKey || event.shiftKey || within(OVER_THE_PAGE));
  // Many clickers send arrows. A slider that was dragged keeps the focus, but not the arrows.
  const turn = CLICKER[event.key] ?? (within(NEEDS_ARROWS) && !(clicked.includes(path[0]) && within("[type=range]")) ? undefined : UNLESS_IN_A_CONTROL[event.key]);
  if (presenter && turn && turn !== "toggle" && isPlain) {
    event.preventDefault();
    event.stopPropagation();
    return presenter[turn]();
  }
  if (presenter && event.key === "Escape" && isPlain && !path.some((each) => each.querySelector(":popover-open:not([role=status])"))) return presenter.stop();
  const isAfterClick = event.key === " " && clicked.includes(path[0]) && !within(TYPED_INTO);
  const action = CLICKER[event.key] ?? (within(CONTROLS) && !isAfterClick ? undefined : UNLESS_IN_A_CONTROL[event.key]);
  if (!action || !isPlain) return;
  const [inFront] = [...players.keys()].sort((one, other) => shareInSight(other) - shareInSight(one));
  if (!inFront || shareInSight(inFront) < LEAST_SHARE_IN_SIGHT) return;
  event.preventDefault();
  event.stopPropagation();
  if (isAfterClick) inFront.focus({ preventScroll: true }); // or the key's release may press the button
  players.get(inFront)?.[action]();
}

/**
 * The player that is most in sight gets the keys.
 * @param {HTMLElement} element @param {Playable} playable
 * @returns {() => void} Ends that.
 */
export function answerToClicker(element, playable) {
  players.set(element, playable);
  listen();
  return () => void players.delete(element);
}

/** Gives a demo the clicker, until the function that it returns is called. @param {Presenter} demo */
export function presentWithClicker(demo) {
  presenter = demo;
  listen();
  return () => void (presenter = presenter === demo ? null : presenter);
}

function listen() {
  addEventListener("keydown", press, { capture: true });
  addEventListener("pointerdown", noteClick, { capture: true });
}
