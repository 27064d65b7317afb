/** Reads the bytes that Python packed. `types.js` describes them. */

/** @import { Show } from "./types.js" */

const ARRAYS = { f8: Float64Array, f4: Float32Array, i4: Int32Array, i2: Int16Array, u1: Uint8Array };
const LENGTH_BYTES = 4;

/** @param {{distinct: {data: Float64Array}, back: {data: Int32Array}}} pool */
function withRepeats({ distinct, back }) {
  const numbers = new Float64Array(back.data.length);
  for (let i = 0, next = 0; i < numbers.length; i++) {
    numbers[i] = back.data[i] ? numbers[i - back.data[i]] : distinct.data[next++];
  }
  return numbers;
}

/**
 * @param {Uint8Array} bytes
 * @returns {any}
 */
export function unpack(bytes) {
  // A copy, because typed arrays need alignment and `bytes` may start anywhere in its buffer.
  const { buffer } = new Uint8Array(bytes);
  const length = new DataView(buffer).getUint32(0, true);
  const lines = new TextDecoder().decode(new Uint8Array(buffer, LENGTH_BYTES, length)).split("\n");

  /** @param {{$array?: number, $pooled?: number, type: keyof typeof ARRAYS, shape: number[]}} entry */
  function table({ $array: offset, $pooled: start, type, shape }) {
    const size = shape.reduce((product, extent) => product * extent, 1);
    if (start !== undefined) return { data: pool.subarray(start, start + size), shape };
    return { data: new ARRAYS[type](buffer, LENGTH_BYTES + length + offset, size), shape };
  }

  const parse = (text) => JSON.parse(text, (_, value) => ((value?.$array ?? value?.$pooled) >= 0 ? table(value) : value));
  const pool = lines.length > 1 ? withRepeats(parse(lines.shift())) : null;
  return parse(lines[0]);
}

/** @param {{data: Uint8Array}} squeezed */
async function expand(squeezed) {
  const expanded = new Blob([squeezed.data]).stream().pipeThrough(new DecompressionStream("gzip"));
  return unpack(new Uint8Array(await new Response(expanded).arrayBuffer()));
}

/**
 * With every squeezed film expanded. Null if it leaves out a film that is not known.
 * @param {Uint8Array} bytes
 * @param {Map<string, Promise<object>>} known The films of the last Show, by their digests. It becomes those of this one.
 * @returns {Promise<Show|null>}
 */
export async function unpackShow(bytes, known) {
  const show = unpack(bytes);
  const digests = show.films.map(({ digest }) => digest).filter(Boolean);
  for (const digest of known.keys()) if (!digests.includes(digest)) known.delete(digest);
  for (const { digest, squeezed } of show.films) if (squeezed && !known.has(digest)) known.set(digest, expand(squeezed));
  if (!digests.every((digest) => known.has(digest))) return null;
  const films = show.films.map(async (film) => ({ ...(await known.get(film.digest)), ...film, squeezed: undefined }));
  return { ...show, films: await Promise.all(films) };
}
