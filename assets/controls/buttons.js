// @ts-check
/** Items that are pressed. */

import { sayBriefly } from "../page/banner.js";
import { goTo } from "../page/link.js";
import { icon } from "../player/controls/controls.js";
import { html } from "../player/dom.js";
import { buttonRow, otherSeed } from "../player/live/inputs.js";
import { applyDrafts } from "../player/live/text.js";

/** @import { Builder, Desk, Item } from "./types.js" */

/** @param {Pick<Item, "label"|"icon"|"help"|"fit"|"primary">} item */
export function labelled({ label, icon: picture, help, fit, primary }) {
  const button = html("button", { type: "button", class: "button" }, ...(picture ? [icon(picture)] : []), label);
  button.classList.toggle("fit", Boolean(fit));
  button.classList.toggle("primary", Boolean(primary));
  if (help) button.title = help;
  return button;
}

/** @param {HTMLButtonElement} button @param {() => void} action */
export function pressable(button, action) {
  button.addEventListener("click", action);
  return button;
}

/**
 * Makes a button pass on the settings that are on the screen. It applies what is typed, and acts once the server has that.
 * @param {HTMLButtonElement} element @param {Desk} desk @param {() => void} action
 */
export function afterEdits(element, desk, action) {
  let wanted = false;
  const show = () => {
    if (!wanted || desk.waiting()) return;
    wanted = false;
    action();
  };
  pressable(element, () => {
    applyDrafts();
    wanted = true;
    show();
  });
  return { element, show };
}

/**
 * The field's value as it is shown, with a step added.
 * @param {Item} item @param {Desk} desk @param {number} step
 */
export function stepped({ name, value, low }, desk, step) {
  return { [name]: String(Math.max(low, (Math.round(Number(desk.shown(name, value))) || 0) + step)) };
}

/** @type {Builder} */
function button(first, desk, latest) {
  const element = pressable(labelled(first), () => {
    if (first.closes) /** @type {HTMLElement|null} */ (element.closest("[popover]"))?.hidePopover();
    desk.send(latest().command);
  });
  return { element, show: ({ disabled }) => (element.disabled = Boolean(disabled)) };
}

/** @type {Builder} */
function go(first, desk, latest) {
  const element = labelled(first);
  const leave = () => goTo(latest().page, latest().link);
  const leaveOrRefuse = () => (desk.refusal() ? sayBriefly(`“${first.label}” must wait. ${desk.refusal()}`) : leave());
  const waiter = first.of_settings ? afterEdits(element, desk, leaveOrRefuse) : null;
  if (!waiter) pressable(element, leave);
  return {
    element,
    show({ primary }) {
      element.classList.toggle("primary", Boolean(primary));
      waiter?.show();
    },
  };
}

/** @type {Builder} */
function next(first, desk, latest) {
  return { element: pressable(labelled({ ...first, icon: "restart" }), () => desk.set(stepped(latest(), desk, first.step))) };
}

/** @type {Builder} */
function reseed({ name, label }, desk, latest) {
  return { element: pressable(labelled({ label, fit: true }), () => desk.set({ [name]: otherSeed(desk.shown(name, latest().value)) })) };
}

/** @type {Builder} */
function scenes(first, desk) {
  const shows = Object.fromEntries(first.scenes);
  const open = (/** @type {string} */ name) => desk.send({ kind: "scene", name }, { ...shows[name], scene: name });
  const { element, show } = buttonRow(first.scenes.map(([name]) => [name, name]), { "aria-label": first.label }, open);
  element.className = "scenes";
  return { element, show: ({ value }) => show(desk.shown("scene", value)) };
}

/** @type {Builder} A lesson's. Nothing is sent until the choice is locked in. */
function question({ label, choices }, desk) {
  const radios = choices.map(() => html("input", { type: "radio", name: "prediction" }));
  const lock = pressable(labelled({ label: "Lock in and watch", primary: true }), () => {
    desk.send({ kind: "predict", choice: radios.findIndex(({ checked }) => checked) });
  });
  lock.disabled = true;
  const options = choices.map((choice, index) => html("label", {}, radios[index], choice));
  const element = html("fieldset", { class: "question column" }, html("legend", {}, label), ...options, lock);
  element.addEventListener("change", () => (lock.disabled = false));
  return { element };
}

export const BUTTONS = { button, go, next, reseed, scenes, question };
