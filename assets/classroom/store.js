// @ts-check
/** What a browser keeps of a class. All its tabs share it, so it is read afresh each time. */

const FORMAT = 1;
const TAB_PREFIX = "swarm-lab:";

/** @param {number} bytes */
export function randomId(bytes) {
  return Array.from(crypto.getRandomValues(new Uint8Array(bytes)), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** @returns {Record<string, string>} What the browser refused to store. Without storage, only a tab's name outlasts a reload. */
function keptInTab() {
  try {
    return window.name.startsWith(TAB_PREFIX) ? JSON.parse(window.name.slice(TAB_PREFIX.length)) : {};
  } catch {
    return {};
  }
}

/** @template {object} Kept */
export class Store {
  /** False while the browser refuses to store it. It then lasts as long as this tab. */
  kept = true;
  #key;
  #isWhole;
  #value;

  /** @param {string} name @param {Kept} fresh @param {(stored: Kept) => boolean} isWhole */
  constructor(name, fresh, isWhole) {
    this.#key = `swarm-lab:class:${name}`;
    this.#isWhole = isWhole;
    this.#value = fresh;
    this.write(this.read());
  }

  /** @returns {Kept} */
  read() {
    try {
      const { version, ...stored } = JSON.parse(keptInTab()[this.#key] ?? localStorage.getItem(this.#key) ?? "");
      if (version === FORMAT && this.#isWhole(stored)) this.#value = stored;
    } catch {
      // It is damaged or blocked, and the last good value stands.
    }
    return this.#value;
  }

  /** @param {Kept} value */
  write(value) {
    this.#value = value;
    const text = JSON.stringify({ version: FORMAT, ...value });
    try {
      localStorage.setItem(this.#key, text);
      this.kept = true;
    } catch {
      this.kept = false;
    }
    const inTab = keptInTab();
    if (!this.kept || this.#key in inTab) window.name = TAB_PREFIX + JSON.stringify({ ...inTab, [this.#key]: this.kept ? undefined : text });
  }
}
