/** Beside the screen: the error so far, the best parameters, and where the swarm is in each one's range. */

import { html, setText, svg } from "../player/dom.js";
import { formatCount } from "../player/format.js";
import { membersOf, quantity } from "./numbers.js";
import { Plot } from "./plot.js";

/** @import { Film, Range } from "./types.js" */

const WIDE = 100; // the ratio of a range's ends from which it is drawn by ratios
const MOST_DECADES = 5; // that get a label

/** @param {number} value @param {Range} range */
function placeIn(value, [low, high]) {
  const scale = low > 0 && high > WIDE * low ? Math.log : Number;
  const share = (scale(value) - scale(low)) / (scale(high) - scale(low));
  return `${(100 * Math.min(1, Math.max(0, share))).toFixed(1)}%`;
}

/** @param {number} value @param {string} unit */
function roughly(value, unit) {
  return quantity(value, unit, 3).replace(/(\.\d*[1-9])0+(?!\d)|\.0+(?!\d)/, "$1");
}

/** @param {number[]} values The best one's first. @param {Range} range @param {string} unit */
function strip([best, ...others], range, unit) {
  const marks = svg(
    "svg",
    { "aria-hidden": "true" },
    svg("line", { class: "span", x2: "100%", y1: "50%", y2: "50%" }),
    ...others.map((value) => svg("circle", { class: "member", cx: placeIn(value, range), cy: "50%", r: "0.3em" })),
    svg("line", { class: "leader", x1: placeIn(best, range), x2: placeIn(best, range), y2: "100%" }),
  );
  return [marks, html("small", {}, ...range.map((end) => html("span", {}, roughly(end, unit))))];
}

/** @param {string} symbol Its first letter is the main one. */
function typeset(symbol) {
  return html("span", { class: "symbol" }, html("i", {}, symbol[0]), html("sub", {}, symbol.slice(1).normalize("NFKC")));
}

export class Findings {
  #method = html("p", { class: "faint" });
  #rmse = html("strong", { "data-testid": "rmse" });
  #time = html("span");
  #table = html("table");
  #progress = new Plot("progress", "The best RMSE after each iteration", ["whole", "best", "misses"]);
  element = html(
    "div",
    { class: "findings" },
    html("div", {}, this.#method, html("p", { class: "score" }, html("span", {}, "RMSE ", this.#rmse), this.#time)),
    this.#table,
    this.#progress.element,
  );

  /** @param {Film} film @param {number} frame */
  draw(film, frame) {
    setText(this.#method, film.method);
    setText(this.#rmse, quantity(film.rmse[frame], "A", 5));
    setText(this.#time, `Iteration ${formatCount(film.iterations[frame])}`);
    this.#drawTable(film, frame);
    this.#drawProgress(film, frame);
  }

  /** @param {Film} film @param {number} frame */
  #drawTable({ parameters, unknowns, truth, cells }, frame) {
    const members = membersOf(parameters, frame);
    const heads = [cells > 1 ? "Per cell" : "Parameter", "Best so far", "The swarm"];
    const rows = unknowns.map(({ label, symbol, unit, range }, index) => {
      const values = members.map((member) => member[index]);
      const made = truth ? [html("small", {}, `true: ${quantity(truth[index], unit)}`)] : [];
      return html(
        "tr",
        {},
        html("th", { scope: "row" }, typeset(symbol), html("small", {}, label)),
        html("td", {}, html("b", {}, quantity(values[0], unit)), ...made),
        html("td", {}, ...strip(values, range, unit)),
      );
    });
    this.#table.replaceChildren(html("tr", {}, ...heads.map((head) => html("th", { scope: "col" }, head))), ...rows);
  }

  /** @param {Film} film @param {number} frame */
  #drawProgress({ rmse, iterations }, frame) {
    const powers = rmse.map((value) => Math.log10(Math.max(value, 1e-30)));
    const [low, high] = [Math.floor(Math.min(...powers) - 0.1), Math.ceil(Math.max(...powers) + 0.05)];
    const step = Math.ceil((high - low) / MOST_DECADES);
    const ticks = Array.from({ length: Math.floor((high - low) / step) + 1 }, (_, index) => low + index * step);
    const last = iterations[iterations.length - 1];
    this.#progress.frame(
      { range: [-0.02 * last, 1.02 * last], title: "RMSE by iteration" },
      { range: [low, high], ticks, label: (power) => roughly(10 ** power, "A") },
    );
    this.#progress.lines("whole", iterations, [powers]);
    this.#progress.lines("best", iterations, [powers.slice(0, frame + 1)]);
    this.#progress.dots("misses", [iterations[frame]], [powers[frame]]);
  }
}
