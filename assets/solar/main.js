/** The entry: a Streamlit component that plays a fit. */

import { asComponent } from "../page/mounting.js";
import { line } from "../page/visit.js";
import { answerToClicker } from "../player/controls/clicker.js";
import { html, isLarge } from "../player/dom.js";
import { FilmLoader } from "../player/film/loader.js";
import { LOOKS } from "../player/stage/looks.js";
import { applyTheme, knownTheme } from "../player/stage/theme.js";
import { Findings } from "./findings.js";
import { quantity } from "./numbers.js";
import { Screen } from "./screen.js";
import { Transport } from "./transport.js";

/** @import { Film } from "./types.js" */

class FitPlayer {
  /** @type {Film|undefined} */
  #film;
  #shown = "";
  #loader = new FilmLoader(line);
  #screen = new Screen();
  #findings = new Findings();
  #transport = new Transport(() => this.#draw(), () => this.#toggleFullscreen());
  #resizing = new ResizeObserver(() => this.#draw());
  element = html(
    "div",
    {
      class: "swarm-player solar",
      tabindex: 0,
      role: "group",
      "aria-label": "The fit. Space plays or pauses, the arrow keys step, Home and End jump.",
      "data-testid": "swarm-player",
    },
    html("div", { class: "fit" }, this.#screen.element, this.#transport.element, this.#findings.element),
  );
  #leaveClicker = answerToClicker(this.element, this.#transport);

  /** @param {ParentNode} root */
  constructor(root) {
    root.append(this.#loader.element);
    this.#resizing.observe(this.element);
    this.element.addEventListener("keydown", (event) => {
      event.stopPropagation(); // Streamlit has shortcuts of its own
      this.#transport.press(event);
    });
  }

  /** @param {{film: {digest: string}, large?: boolean, theme?: string}} data */
  async show({ film: entry, large, theme }) {
    // Every rerun of the page sends the same film again.
    const wanted = JSON.stringify([entry, large, theme]);
    if (wanted === this.#shown) return;
    this.#shown = wanted;
    const [loaded] = await this.#loader.load([entry]);
    if (wanted !== this.#shown) return;
    const film = (this.#film = /** @type {Film} */ ({ ...loaded, large, theme }));
    if (!this.element.isConnected) this.#loader.element.after(this.element);
    applyTheme(this.element, LOOKS.themes[knownTheme(film.theme)]);
    this.element.style.setProperty("--creature", film.colour);
    this.element.style.setProperty("--type", isLarge(film) ? "1.2" : "1");
    this.element.dataset.frames = String(film.iterations.length);
    this.#transport.load(film.iterations.length);
  }

  destroy() {
    this.#shown = "";
    this.#loader.close();
    this.#transport.setPlaying(false);
    this.#resizing.disconnect();
    this.#leaveClicker();
    this.element.remove();
  }

  #draw() {
    const [film, frame] = [this.#film, this.#transport.frame];
    if (!film || !this.element.isConnected) return;
    this.#screen.draw(film, frame);
    this.#findings.draw(film, frame);
    this.#transport.describe(`Iteration ${film.iterations[frame]}, RMSE ${quantity(film.rmse[frame], "A")}`);
    this.element.dataset.frame = String(frame);
  }

  #toggleFullscreen() {
    if (this.element.matches(":fullscreen")) document.exitFullscreen();
    else this.element.requestFullscreen();
  }
}

export default asComponent((root) => new FitPlayer(root));
