// @ts-check
/** Turns a view that is mounted once, and then shown new data, into a Streamlit component. */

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
    view.show(data);
    return () => {
      views.delete(root);
      view.destroy();
    };
  };
}
