// @ts-check
/** Letter shortcuts on keyboards that have no Latin letters. */

/**
 * The few ASCII signs that Hebrew, Greek, Thai and Arabic layouts put where QWERTY has a letter of ours.
 * @type {Record<string, string>}
 */
const SIGNS_FOR_LETTERS = { KeyQ: "/;", KeyW: `'"`, KeyD: "]" };

/**
 * What the key types, so that AZERTY and Dvorak keep their own letters. In another script, it is the letter that
 * QWERTY has in that place, which such keyboards also print on the key.
 * @param {KeyboardEvent} event
 */
export function latinKey({ key, code }) {
  const isForeign = /[^\p{ASCII}\p{Script=Latin}]/u.test(key) || SIGNS_FOR_LETTERS[code]?.includes(key);
  return isForeign && code.startsWith("Key") ? code.slice(-1).toLowerCase() : key;
}
