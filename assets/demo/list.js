// @ts-check
/** A demo's slides. The visitor's own can be captioned, reordered, replaced and deleted. */

import { labelled, pressable } from "../controls/buttons.js";
import { withFields } from "../controls/link.js";
import { sayBriefly } from "../page/banner.js";
import { goTo } from "../page/link.js";
import { asComponent } from "../page/mounting.js";
import { save } from "../page/saving.js";
import { Memo, html, setText } from "../player/dom.js";
import { paintPicture } from "./pictures.js";
import { NOT_KEPT, demoStore, fileOf } from "./store.js";

/** @import { About, ListData, Slide } from "./types.js" */

const LONGEST = { title: 100, caption: 300 };
const LAST_ITERATION = 10_000_000;
const HOW = "To add a slide, go to any swarm, lesson or hunt and set it up. Pause where the slide should start, then press Share, and Add to demo.";
const PACKING = "Press Download. Then run this in the download’s folder, on a computer that has Swarm Lab with its pack extra. It writes the whole lab as one file that needs no server, with your demo on its first page.";

/** @type {Set<string>} The stamps of the uploads that have been taken over. */
const adopted = new Set();

/** @param {string} label @param {() => void} action */
const button = (label, action, name = label) => Object.assign(pressable(labelled({ label, fit: true }), action), { ariaLabel: name });

/** @param {string} link */
const withoutCurve = (link) => link.replace(/(?<=\?)curve=[^&]*&?|&curve=[^&]*/, "");

class SlideList {
  #title = html("input", { type: "text", class: "title", maxlength: LONGEST.title, "aria-label": "Title", placeholder: "Give it a title" });
  #present = pressable(labelled({ label: "Present", primary: true, icon: "play" }), () => this.#presentFrom(1));
  #download = button("Download", () => save(this.#fileName, new Blob([fileOf(this.#demo)])), "Download the demo");
  #undo = button("Undo", () => this.#redrawAfter(() => demoStore.undo()));
  #copy = button("Edit a copy", () => this.#makeOwn());
  #help = html("p");
  #warning = html("p", { class: "problem", role: "status" });
  #command = html("code", { tabindex: 0 });
  #packing = html("details", {}, html("summary", {}, "Take it on a USB stick, or give it to students"), html("div", { class: "column" }, html("p", {}, PACKING), this.#command));
  #list = html("ol");
  #studio = html("div", { class: "studio", "aria-hidden": "true", inert: "" });
  /** @type {((about: About|undefined) => void)[]} One for each row. */
  #describers = [];
  #memo = new Memo();
  /** Counts the changes after which the rows are built anew. Typing is none. */
  #rebuilds = 0;
  #data;

  #redraw = () => this.#redrawAfter(() => {});

  /** @param {ParentNode} root @param {ListData} data */
  constructor(root, data) {
    this.#data = data;
    this.#editedBy(this.#title, () => ({ title: this.#title.value }));
    const bar = html("div", { class: "bar" }, this.#title, this.#present, this.#undo, this.#copy, this.#download);
    const element = html("div", { class: "swarm-controls demo" }, html("h1", {}, "Demo"), bar, this.#help, this.#packing, this.#warning, this.#list);
    element.addEventListener("keydown", (event) => event.stopPropagation()); // Streamlit has shortcuts of its own
    demoStore.replacing = null;
    demoStore.addEventListener("change", this.#redraw);
    root.append(element, this.#studio);
  }

  get #isOwn() {
    return this.#data.demo === null;
  }

  get #fileName() {
    return `${this.#demo.title.toLowerCase().match(/[\p{L}\p{N}]+/gu)?.join("-") ?? "demo"}.toml`;
  }

  get #demo() {
    return this.#isOwn ? demoStore.demo : this.#data;
  }

  /** @param {ListData} data */
  show(data) {
    const { uploaded, slides, revision } = (this.#data = data);
    if (this.#isOwn && uploaded && !adopted.has(uploaded.stamp)) {
      adopted.add(uploaded.stamp);
      demoStore.change(uploaded);
      this.#rebuilds++;
    }
    if (this.#isOwn) demoStore.share(revision);
    if (this.#memo.changed(data.demo, this.#rebuilds)) {
      this.#describers = [];
      this.#title.value = this.#demo.title;
      this.#list.replaceChildren(...this.#demo.slides.map((slide, index) => this.#row(slide, index)));
    }
    // Until the engine has the latest demo, a slide is known by its link, whatever its curve.
    this.#demo.slides.forEach(({ link }, index) => this.#describers[index]([slides[index], ...slides].find((each) => each && withoutCurve(each.link) === withoutCurve(link))));
    this.#showButtons();
  }

  destroy() {
    demoStore.removeEventListener("change", this.#redraw);
  }

  #showButtons() {
    const isOwn = this.#isOwn;
    this.#present.disabled = this.#download.disabled = !this.#demo.slides.length;
    [this.#undo.disabled, this.#undo.hidden, this.#copy.hidden, this.#title.readOnly] = [!demoStore.canUndo, !isOwn, isOwn, !isOwn];
    setText(this.#help, isOwn ? HOW : "Press Present, and go on with a clicker or the arrow keys.");
    this.#packing.hidden = !isOwn || !this.#demo.slides.length;
    setText(this.#command, `swarm-lab pack --output lab.html --demo ${this.#fileName}`);
    setText(this.#warning, isOwn && !demoStore.kept ? NOT_KEPT : "");
  }

  /** @param {() => void} change */
  #redrawAfter(change) {
    change();
    this.#rebuilds++;
    this.show(this.#data);
  }

  /** All that is typed in one go is one change. @param {HTMLElement} box @param {() => Partial<import("./types.js").Demo>} changed */
  #editedBy(box, changed) {
    let goesOn = false;
    box.addEventListener("input", () => {
      demoStore.change(changed(), goesOn);
      goesOn = true;
      this.#showButtons();
    });
    box.addEventListener("change", () => {
      goesOn = false;
      demoStore.share(this.#data.revision);
    });
  }

  /** @param {number} slide */
  #presentFrom(slide) {
    if (this.#isOwn) demoStore.share(this.#data.revision);
    goTo("demo", String(new URLSearchParams({ ...(this.#data.demo !== null && { demo: this.#data.demo }), slide: String(slide) })));
  }

  #makeOwn() {
    if (demoStore.demo.slides.length) sayBriefly("The copy has taken the place of your own demo. Undo brings that back.");
    demoStore.change(this.#data);
    goTo("demo", "");
  }

  /** @param {number} index @param {-1|1} step @param {string} label */
  #move(index, step, label) {
    const slides = [...demoStore.demo.slides];
    [slides[index], slides[index + step]] = [slides[index + step], slides[index]];
    this.#redrawAfter(() => demoStore.change({ slides }));
    /** @type {HTMLElement|null} */ (this.#list.querySelector(`[aria-label="Move slide ${index + step + 1} ${label}"]`))?.focus();
  }

  /** @param {Slide} slide @param {number} index */
  #row(slide, index) {
    const [number, isOwn] = [index + 1, this.#isOwn];
    const canvas = html("canvas", { hidden: "" });
    const [name, stand, problems] = [html("b"), html("span"), html("p", { class: "problem" })];
    const picture = pressable(html("button", { type: "button", class: "picture", "aria-label": `Present from slide ${number}`, title: "Present from here" }, canvas, stand), () => this.#presentFrom(number));
    const caption = html("textarea", { rows: 2, maxlength: LONGEST.caption, "aria-label": `Caption of slide ${number}` });
    const until = html("input", { type: "number", min: 1, max: LAST_ITERATION, step: 1, placeholder: "none", "aria-label": `Slide ${number} plays to iteration` });
    const playing = html("label", {}, "Before it turns, a click plays it to iteration", until);
    const showsCurve = html("input", { type: "checkbox", "aria-label": `Slide ${number} shows its curve` });
    const curving = html("label", { class: "switch" }, showsCurve, "Show its curve");
    Object.assign(caption, { value: slide.caption, readOnly: !isOwn });
    Object.assign(until, { value: slide.until ?? "", readOnly: !isOwn });
    const withOwn = (/** @type {Partial<Slide>} */ part) => ({ slides: demoStore.demo.slides.map((each, at) => (at === index ? { ...each, ...part } : each)) });
    this.#editedBy(caption, () => withOwn({ caption: caption.value }));
    this.#editedBy(until, () => withOwn({ until: until.reportValidity() && until.value ? until.valueAsNumber : null }));

    let [page, usualCurve] = ["", ""];
    showsCurve.addEventListener("change", () => {
      const [path, query] = [slide.link.split("?")[0], withoutCurve(slide.link).replace(/^[^?]*\??/, "")];
      this.#redrawAfter(() => demoStore.change(withOwn({ link: `${path}?${withFields(query, showsCurve.checked ? { curve: usualCurve } : {})}` })));
      /** @type {HTMLElement|null} */ (this.#list.querySelector(`[aria-label="${showsCurve.ariaLabel}"]`))?.focus();
    });
    const replace = () => {
      demoStore.replacing = index;
      sayBriefly(`Set up the new view, here or on any other page. Then press Share, and Replace slide ${number}.`);
      goTo(page || "cockroach", page ? slide.link.replace(/^[^?]*\??/, "") : "");
    };
    const actions = [
      Object.assign(button("↑ Up", () => this.#move(index, -1, "up"), `Move slide ${number} up`), { disabled: !index }),
      Object.assign(button("↓ Down", () => this.#move(index, 1, "down"), `Move slide ${number} down`), { disabled: number === this.#demo.slides.length }),
      button("Replace", replace, `Replace slide ${number}`),
      button("Delete", () => this.#redrawAfter(() => demoStore.change({ slides: demoStore.demo.slides.filter((_, at) => at !== index) })), `Delete slide ${number}`),
    ];
    const painted = new Memo();
    this.#describers.push((about) => {
      page = about?.page ?? "";
      setText(name, `${number}. ${about?.label ?? ""}`);
      setText(stand, about?.label.split(":")[0] ?? "");
      setText(problems, about?.problems.join(" ") ?? "");
      caption.placeholder = about?.hint || "Write a caption";
      playing.hidden = slide.until === null && !(isOwn && about?.show?.opening);
      usualCurve = about?.show?.curve ?? "error";
      curving.hidden = !isOwn || !about?.show?.opening;
      showsCurve.checked = /[?&]curve=/.test(slide.link);
      if (about?.show && painted.changed(true)) paintPicture(canvas, slide, about.show, this.#studio);
    });
    return html("li", {}, picture, html("div", { class: "column" }, name, caption, problems, html("div", { class: "bar" }, curving, playing, ...(isOwn ? actions : []))));
  }
}

export default asComponent((root, /** @type {ListData} */ data) => new SlideList(root, data));
