// @ts-check
// Copy buttons need `navigator.clipboard`, which plain http lacks and an iframe may be refused.
if (!Object.hasOwn(navigator.clipboard ?? {}, "writeText")) {
  /** @param {string} text */
  const copyBySelecting = (text) => {
    // A selection, unlike a text box, takes no focus, so an open popover stays open.
    const holder = Object.assign(document.createElement("pre"), { textContent: text });
    holder.style.cssText = "position: fixed; opacity: 0; -webkit-user-select: text; user-select: text";
    document.body.append(holder);
    getSelection()?.selectAllChildren(holder);
    /** @param {ClipboardEvent} event */
    const fill = (event) => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
      event.stopImmediatePropagation();
    };
    addEventListener("copy", fill, true);
    const copied = document.execCommand("copy");
    removeEventListener("copy", fill, true);
    holder.remove();
    return copied;
  };

  const native = navigator.clipboard?.writeText.bind(navigator.clipboard);
  if (!native) Object.defineProperty(navigator, "clipboard", { value: {} });
  navigator.clipboard.writeText = async (text) => {
    if (native && (await native(text).then(() => true, () => false))) return;
    if (!copyBySelecting(text)) prompt("This browser does not let the page copy. Copy it from here:", text);
  };
}
