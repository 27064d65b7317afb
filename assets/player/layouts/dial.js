/** The dial layout: a run at its end, with every path, and the slider that the page is about in front. */

import { Deck } from "./deck.js";
import { Memo, html, setText } from "../dom.js";
import { frameCount } from "../film/film.js";
import { formatCount, formatNumber } from "../format.js";
import { bestValue, fact } from "../panels/panel.js";
import { bestSeries } from "../film/series.js";
import { RunCurves } from "./runcurves.js";
import { Sliders } from "../live/sliders.js";

/** @import { Layout } from "./layouts.js" */
/** @import { Player } from "../player.js" */

/** @param {Player} player @returns {Layout} */
export function dial(player) {
  const deck = new Deck(player, "path");
  const stage = deck.stageFor(player.show.films[0]);
  const curves = new RunCurves(player);
  const sliders = new Sliders(player, 0);
  const [result, evaluations, iteration] = [html("div"), html("span"), html("span")];
  const facts = [result, fact("Evaluations", evaluations), fact("Iteration", iteration)];
  const outcome = html("dl", { class: "outcome" }, ...facts);
  const memo = new Memo();

  deck.arrange(stage.element, [sliders.element], [outcome, curves.element]);

  return {
    stages: [stage],
    startsAtEnd: true,
    load({ films: [film] }, previous) {
      stage.setFilm(film);
      curves.load(film, previous);
    },
    update() {
      const preview = player.tuner.previews[0]?.run;
      const film = preview ?? player.film;
      const last = frameCount(film) - 1;
      const frame = preview ? last : player.frame;
      deck.update(film.title);
      sliders.update();
      curves.update();
      if (!memo.changed(film, frame, player.clock.playing)) return;
      const { data } = film.frames.iteration;
      const name = film.terrain.optimum_value === null ? "Final value" : "Final error";
      result.replaceChildren(html("dt", {}, name), html("dd", {}, formatNumber(bestSeries(film).values[last])));
      setText(evaluations, formatCount(film.frames.evaluations.data[last]));
      setText(iteration, `${data[frame]} of ${data[last]}`);
      deck.announce(`Iteration ${data[frame]}, best value ${bestValue(film, frame)}`);
    },
  };
}
