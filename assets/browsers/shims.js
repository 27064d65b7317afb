// @ts-check
// What Streamlit's scripts call without looking, and the oldest browsers that the README names lack.
{
  /**
   * Add a method that is missing. Like a built-in one, it is not enumerable.
   * @param {object} owner @param {string} name @param {Function} value
   */
  const supply = (owner, name, value) => {
    if (!(name in owner)) Object.defineProperty(owner, name, { value, writable: true, configurable: true });
  };

  // The entry script needs this before it draws anything. It came with Firefox 131 and Safari 18.4.
  const iterators = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
  supply(iterators, "toArray", /** @this {Iterable<unknown>} */ function () {
    return Array.from(this);
  });

  // Mermaid diagrams in Markdown need this. It came with Safari 17.4.
  /** @param {Iterable<unknown>} items @param {(item: unknown, index: number) => PropertyKey} keyOf */
  const groupBy = (items, keyOf) => {
    const groups = Object.create(null);
    Array.from(items).forEach((item, index) => (groups[keyOf(item, index)] ??= []).push(item));
    return groups;
  };
  supply(Object, "groupBy", groupBy);
}
