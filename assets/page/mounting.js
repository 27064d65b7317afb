// @ts-check
/** Turns a view that is mounted once, and then shown new data, into a Streamlit component. */

/** @type {WeakMap<Element, Promise<unknown>>} */
const latestDrawing = new WeakMap();

/**
 * A player unpacks its films before it can draw them, and shows the old ones meanwhile.
 * @param {Element} host @param {Promise<unknown>} drawing
 */
async function markBusy(host, drawing) {
  latestDrawing.set(host, drawing);
  host.ariaBusy = "true";
  await drawing;
  if (latestDrawing.get(host) !== drawing) return;
  host.ariaBusy = "false";
  host.toggleAttribute("data-drawn", true); // the page no longer has to keep room for it
}

/**
 * Streamlit calls a component again for new data, without cleaning up first, so each root keeps its view.
 * @template Data
 * @param {(root: ParentNode, data: Data) => {show: (data: Data) => unknown, destroy: () => void}} mount
 * @returns {(component: {parentElement: ParentNode, data: Data}) => () => void}
 */
export function asComponent(mount) {
  /** @type {WeakMap<ParentNode, ReturnType<typeof mount>>} */
  const views = new WeakMap();
  return ({ parentElement: root, data }) => {
    const view = views.get(root) ?? mount(root, data);
    views.set(root, view);
    const drawing = view.show(data);
    if (drawing instanceof Promise && root instanceof ShadowRoot) markBusy(root.host, drawing);
    return () => {
      views.delete(root);
      view.destroy();
    };
  };
}
