// @ts-check
/** A group of controls as a component of a page, such as a page's toolbar. */

import { asComponent } from "../page/mounting.js";
import { queue } from "../page/visit.js";
import { html } from "../player/dom.js";
import { Group } from "./groups.js";

/** @import { Stamp } from "../page/visit.js" */
/** @import { Desk, Item } from "./types.js" */
/** @typedef {Stamp & {layout: string, items: Item[]}} Data */

/** @param {ParentNode} root @param {Data} data */
function mount(root, data) {
  const element = html("div", { class: `swarm-controls ${data.layout}` });
  /** @type {Desk} */
  const desk = {
    element,
    send: (command, shows) => queue.send(command, { basis: data.basis, shows }),
    set: (values) => desk.send({ kind: "set", values }, values),
    shown: (name, value) => queue.shown(data.basis)[name] ?? value,
    waiting: (kind) => queue.since(data.basis).some(({ command }) => !kind || command.kind === kind),
    refusal: () => data.refusal,
  };
  const group = new Group(element, desk);
  const draw = () => group.show(data.items);
  const drawSoon = () => queueMicrotask(draw); // a box that is taken away sends its text in the middle of a drawing
  queue.addEventListener("send", drawSoon);
  element.addEventListener("keydown", (event) => event.stopPropagation()); // Streamlit has shortcuts of its own
  root.append(element);
  return {
    /** @param {Data} next */
    show(next) {
      data = next;
      draw();
    },
    destroy: () => queue.removeEventListener("send", drawSoon),
  };
}

export default asComponent(mount);
