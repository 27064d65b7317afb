// @ts-check
/** What a browser keeps of a class. All its tabs share it, so it is read afresh each time. */

const FORMAT = 1;

/** @param {number} bytes */
export function randomId(bytes) {
  return Array.from(crypto.getRandomValues(new Uint8Array(bytes)), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** @template {object} Kept */
export class Store {
  /** False while the browser refuses to store it. It then lasts as long as this page. */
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
      const { version, ...stored } = JSON.parse(localStorage.getItem(this.#key) ?? "");
      if (this.kept && version === FORMAT && this.#isWhole(stored)) this.#value = stored;
    } catch {
      // It is damaged or blocked, and the last good value stands.
    }
    return this.#value;
  }

  /** @param {Kept} value */
  write(value) {
    this.#value = value;
    try {
      localStorage.setItem(this.#key, JSON.stringify({ version: FORMAT, ...value }));
      this.kept = true;
    } catch {
      this.kept = false;
    }
  }
}
