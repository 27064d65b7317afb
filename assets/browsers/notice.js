// @ts-check
// Tells a browser that it is too old. Such browsers must be able to read this file, so it keeps to the syntax of 2015.
{
  // Every browser that the README names has these three, and each older one lacks at least one.
  const isRecent = () => {
    const sheet = document.head.appendChild(document.createElement("style"));
    sheet.textContent = "a { b { color: red } }";
    const rule = /** @type {CSSStyleRule|undefined} */ (sheet.sheet ? sheet.sheet.cssRules[0] : undefined);
    const nests = Boolean(rule && rule.cssRules && rule.cssRules.length);
    sheet.remove();
    return nests && "popover" in HTMLElement.prototype && CSS.supports("width", "round(down, 1px, 1px)");
  };

  const showNotice = () => {
    const notice = document.body.appendChild(document.createElement("div"));
    notice.setAttribute("role", "alert");
    notice.style.cssText = `position: fixed; top: 0; right: 0; left: 0; z-index: 2147483647; padding: 1em;
      color: #fff; background: #1d2630; border-bottom: 1px solid #fff; font: 16px/1.5 sans-serif`;
    notice.textContent = `This browser is too old for Swarm Lab, which needs Chrome 125, Firefox 125 or Safari 17.2.
      Update it, or use another. On an iPhone or iPad, every browser needs iOS 17.2. `;
    const button = notice.appendChild(document.createElement("button"));
    button.textContent = "Try anyway";
    button.style.cssText = "padding: 0.3em 1em; color: #1d2630; background: #fff; border: 0; font: inherit";
    button.onclick = () => notice.remove();
  };

  if (!isRecent()) addEventListener("DOMContentLoaded", showNotice);
}
