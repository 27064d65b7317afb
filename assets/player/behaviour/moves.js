// @ts-check
/** How far they move: for each run, a histogram of its moves' lengths. */

import { Memo, arrange, html, patchChildren, setText, svg } from "../dom.js";
import { roundTicks, valuesIn } from "../film/series.js";
import { formatNumber } from "../format.js";
import { Probe } from "../panels/probe.js";
import { letterOf, tinted } from "../panels/race.js";
import { label } from "../panels/ticks.js";

/** @import { Band } from "../effects/types.js" */
/** @import { Film } from "../film/types.js" */
/** @import { Behaviour } from "./types.js" */

const BINS_PER_LABEL = 10;

const percent = (/** @type {number} */ value) => `${formatNumber(value, 2)}%`;

/** The corners of a histogram's outline, in a drawing 100 wide and high. @param {ArrayLike<number>} shares @param {number} top */
function corners(shares, top) {
  return Array.from(shares).flatMap((share, bin) => [bin, bin + 1].map((edge) => `${((100 * edge) / shares.length).toFixed(1)} ${(100 - (100 * share) / top).toFixed(1)}`));
}

/** Each has its own upright scale, or a step that every move has would flatten its neighbours. */
class Histogram {
  #drawing = html("div", { class: "drawing" });
  /** @type {Behaviour|null} */
  #behaviour = null;

  element = html("div", { class: "field" }, this.#drawing);
  #probe = new Probe(this.element, (share) => this.#read(share));

  /** @param {Behaviour} behaviour @param {Band|undefined} band @param {string} name */
  draw(behaviour, band, name) {
    const { move_lengths: { data: lengths }, move_shares: { data: shares }, long_move, long_share } = (this.#behaviour = behaviour);
    const top = Math.max(1, ...shares, ...valuesIn(band));
    const placeOf = (/** @type {number} */ length) => (0.5 + ((lengths.length - 1) * Math.log(length / lengths[0])) / Math.log(lengths[lengths.length - 1] / lengths[0])) / lengths.length;
    const others = band ? `M${[...corners(band.high.data, top), ...corners(band.low.data, top).reverse()].join("L")}Z` : "";
    this.#probe.element.hidden = true;
    this.element.style.setProperty("--long", `${100 * placeOf(long_move)}%`);
    patchChildren(this.#drawing, [
      html("span", { class: "long" }, html("b", {}, name), `${percent(long_share)} are long`),
      svg("svg", { class: "runs", viewBox: "0 0 100 100", preserveAspectRatio: "none", "aria-hidden": "true" }, svg("path", { class: "band", d: others }), svg("path", { d: `M${corners(shares, top).join("L")}` })),
      ...[0, Math.max(...roundTicks(0, top, 4))].map((share) => label("level", percent(share), share / top)),
      ...Array.from(lengths).flatMap((length, bin) => (bin % BINS_PER_LABEL ? [] : label("when", percent(100 * length), placeOf(length)))),
    ]);
  }

  /** @param {number} share */
  #read(share) {
    const [lengths, shares] = [this.#behaviour?.move_lengths.data ?? [], this.#behaviour?.move_shares.data ?? []];
    const bin = Math.min(lengths.length - 1, Math.floor(share * lengths.length));
    return { share: (bin + 0.5) / lengths.length, parts: [`${percent(shares[bin])} of moves:`, html("br"), `${bin ? "about" : "up to"} ${percent(100 * lengths[bin])} of the box`] };
  }
}

export class MovesChart {
  #bandKey = html("span", { class: "band-key" });
  #row = html("div", { class: "histograms" });
  /** @type {Histogram[]} */
  #histograms = [];
  #memo = new Memo();

  element = html(
    "figure",
    { class: "race moves" },
    html("figcaption", {}, html("span", {}, "Share of moves"), html("span", {}, "by length, in % of the box (log)"), this.#bandKey),
    this.#row,
  );

  /** @param {Film[]} films @param {(Band|undefined)[]} bands */
  update(films, bands) {
    if (!this.#memo.changed(...films, ...bands)) return;
    setText(this.#bandKey, bands.some(Boolean) ? "other seeds" : "");
    const fields = films.map((film, index) => {
      const histogram = (this.#histograms[index] ??= new Histogram());
      if (film.behaviour) histogram.draw(film.behaviour, bands[index], films.length > 1 ? `${letterOf(index)}: ` : "");
      return tinted(histogram.element, film);
    });
    arrange(this.#row, fields);
  }
}
