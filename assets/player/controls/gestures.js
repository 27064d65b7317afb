/** Mouse and touch on a stage: click to pick, drag to pan, turn or move the optimum, wheel or pinch to zoom. */

/** @import { Player } from "../player.js" */
/** @import { Stage } from "../stage/stage.js" */

/** A press that travels fewer pixels than this is a click. */
const SLIP = 5;
const WHEEL_PIXELS_PER_DOUBLING = 240;
const PIXELS_PER_WHEEL_LINE = 32;
/** How far a drag across half the stage turns the surface. */
const RADIANS_PER_HALF = 1.4;

/** @param {Stage} stage @param {Player} player */
export function listenForGestures(stage, player) {
  const { plot } = stage;
  const { camera, mover, orbit } = player;
  /** @type {Map<number, {u: number, v: number}>} */
  const pointers = new Map();
  let pressedAt = [0, 0];
  let dragging = false;
  let carrying = false;

  /**
   * From -1 to 1, rightwards and upwards.
   * @param {MouseEvent} event
   */
  function locate({ clientX, clientY }) {
    const { left, top, width } = plot.getBoundingClientRect();
    return { u: (2 * (clientX - left)) / width - 1, v: 1 - (2 * (clientY - top)) / width };
  }

  plot.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    plot.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, locate(event));
    pressedAt = [event.clientX, event.clientY];
    dragging = pointers.size > 1;
    if (carrying && dragging) mover.cancel();
    carrying = !dragging && event.target === stage.handle;
  });

  plot.addEventListener("pointermove", (event) => {
    const now = locate(event);
    const before = pointers.get(event.pointerId);
    if (!before) {
      plot.classList.toggle("over-creature", stage.creatureAt(now.u, now.v) !== null);
      return;
    }
    dragging ||= Math.hypot(event.clientX - pressedAt[0], event.clientY - pressedAt[1]) > SLIP;
    if (!dragging) return;
    const anchor = [...pointers.values()].find((pointer) => pointer !== before);
    pointers.set(event.pointerId, now);
    if (anchor) {
      const [from, to] = [before, now].map(({ u, v }) => Math.hypot(u - anchor.u, v - anchor.v));
      if (from && to) camera.zoomAt(to / from, ...orbit.beneath(anchor.u, anchor.v));
    } else if (carrying) {
      if (camera.following) camera.toggleFollowing();
      const { x, y, half } = camera.view;
      plot.classList.add("carrying");
      mover.moveTo([x + now.u * half, y + now.v * half]);
    } else if (orbit.on) {
      orbit.setDragged(true);
      orbit.turn(RADIANS_PER_HALF * (now.u - before.u), RADIANS_PER_HALF * (before.v - now.v));
    } else camera.pan(before.u - now.u, before.v - now.v);
  });

  plot.addEventListener("pointerup", (event) => {
    const { u, v } = locate(event);
    if (!pointers.delete(event.pointerId)) return;
    if (!dragging) player.pick(stage.creatureAt(u, v), player.stages.indexOf(stage));
    else if (carrying) mover.drop();
  });

  plot.addEventListener("pointercancel", (event) => {
    pointers.delete(event.pointerId);
    if (carrying && dragging) mover.cancel();
  });

  plot.addEventListener("lostpointercapture", () => {
    plot.classList.remove("carrying");
    orbit.setDragged(false);
  });

  plot.addEventListener(
    "wheel",
    (event) => {
      const pixels = event.deltaY * (event.deltaMode ? PIXELS_PER_WHEEL_LINE : 1);
      // With nothing left to zoom out of, the wheel goes back to scrolling the page.
      if (pixels >= 0 && camera.zoom === 1 && !event.ctrlKey) return;
      event.preventDefault();
      const { u, v } = locate(event);
      camera.zoomAt(2 ** (-pixels / WHEEL_PIXELS_PER_DOUBLING), ...orbit.beneath(u, v));
    },
    { passive: false },
  );
}
