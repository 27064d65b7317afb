// @ts-check
/** The band over a slide: its caption, and the way on. It has the clicker, and loads the neighbouring slides ahead. */

import { sayBriefly } from "../page/banner.js";
import { linkInAddress } from "../page/host.js";
import { goTo } from "../page/link.js";
import { asComponent } from "../page/mounting.js";
import { mainPlayer, playerEvents } from "../page/stage.js";
import { line, queue } from "../page/visit.js";
import { presentWithClicker } from "../player/controls/clicker.js";
import { iconButton } from "../player/controls/controls.js";
import { html, setText } from "../player/dom.js";
import { FilmLoader } from "../player/film/loader.js";
import { demoStore } from "./store.js";

/** @import { Presented, Shared } from "./types.js" */
/** @typedef {Shared & Presented} Data */

/** As shares of the band's height, which stays the same. A caption gets the largest that fits. */
const TYPE_SIZES = [0.4, 0.34, 0.275, 0.21];
/** The slide on show gets its own films first. */
const AHEAD_MILLISECONDS = 300;

/** @param {ParentNode} root @param {Data} data */
function mount(root, data) {
  /** @type {"ready"|"wanted"|"played"} The play to the slide's `until`, which the first click asks for. */
  let play = "ready";
  /** @type {Map<string, FilmLoader>} By their films. */
  const loaders = new Map();
  let timer = 0;

  // The address leads the data, so quick clicks all count.
  const number = () => Number(new URLSearchParams(linkInAddress()).get("slide")) || data.number;
  const until = () => data.untils[number() - 1] ?? null;

  /** @param {number|null} slide Null for the list. */
  function open(slide) {
    play = "ready";
    const fields = { ...(data.demo !== null && { demo: data.demo }), ...(slide && { slide: String(slide) }) };
    goTo("demo", String(new URLSearchParams(fields)));
  }

  function stepForward() {
    if (until() !== null && play === "ready") {
      play = "wanted";
      playIfWanted();
    } else if (number() < data.untils.length) open(number() + 1);
    else sayBriefly("That was the last slide. Esc or ✕ ends the demo.");
  }

  function stepBack() {
    if (play !== "ready") open(number());
    else if (number() > 1) open(Math.max(1, Math.min(number() - 1, data.untils.length)));
  }

  function playIfWanted() {
    const [player, iteration] = [mainPlayer(), until()];
    const isOnShow = player?.show.opening?.id === data.opening && !queue.unanswered.some(({ kind }) => kind === "open");
    if (play !== "wanted" || !isOnShow || iteration === null) return;
    play = "played";
    player.playTo(iteration);
  }

  function loadAhead() {
    const wanted = new Map(data.coming_films.map((films) => [JSON.stringify(films), films]));
    for (const [name, loader] of loaders) {
      if (wanted.has(name) || name === JSON.stringify(data.own_films)) continue;
      loader.close();
      loaders.delete(name);
    }
    for (const [name, films] of wanted) if (!loaders.has(name)) loaders.set(name, new FilmLoader(line)).get(name)?.load(films);
  }

  function fitCaption() {
    for (const size of TYPE_SIZES) {
      caption.style.setProperty("--size", String(size));
      if (caption.offsetHeight <= element.offsetHeight) return;
    }
  }

  const toggleFullscreen = () => (document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen());
  const leave = () => {
    if (document.fullscreenElement) document.exitFullscreen();
    open(null);
  };
  const [caption, count] = [html("p", { class: "caption", "aria-live": "polite" }), html("span", { class: "count" })];
  const fullscreen = Object.assign(iconButton("Fullscreen", "fullscreen", toggleFullscreen), { hidden: !document.fullscreenEnabled });
  const buttons = [iconButton("Previous", "left", stepBack), count, iconButton("Next", "right", stepForward), fullscreen, iconButton("Stop presenting", "close", leave)];
  const element = html("div", { class: "swarm-controls presenter", "data-testid": "presenter" }, caption, html("nav", { "aria-label": "Slides" }, ...buttons));
  const leaveClicker = presentWithClicker({ stepBack, stepForward, stop: leave });
  const shareOwn = () => data.demo === null && demoStore.share(data.revision);
  const forgetPlay = () => (play = "ready");
  playerEvents.addEventListener("show", playIfWanted);
  demoStore.addEventListener("change", shareOwn);
  addEventListener("popstate", forgetPlay);
  const resizing = new ResizeObserver(fitCaption);
  resizing.observe(element);
  root.append(element);

  return {
    /** @param {Data} next */
    show(next) {
      data = next;
      shareOwn();
      setText(caption, data.caption ?? "");
      fitCaption();
      setText(count, data.untils.length ? `${data.number} / ${data.untils.length}` : "");
      element.dataset.slide = String(data.number);
      playIfWanted();
      clearTimeout(timer);
      timer = setTimeout(loadAhead, AHEAD_MILLISECONDS);
    },
    destroy() {
      clearTimeout(timer);
      leaveClicker();
      resizing.disconnect();
      playerEvents.removeEventListener("show", playIfWanted);
      demoStore.removeEventListener("change", shareOwn);
      removeEventListener("popstate", forgetPlay);
      for (const loader of loaders.values()) loader.close();
    },
  };
}

export default asComponent(mount);
