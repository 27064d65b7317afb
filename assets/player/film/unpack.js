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

/**
 * With every squeezed film expanded. Null if it leaves out a film that the present Show does not hold.
 * @param {Uint8Array} bytes @param {Show} [present]
 * @returns {Promise<Show|null>}
 */
export async function unpackShow(bytes, present) {
  const show = unpack(bytes);
  const held = new Map(present?.layout === show.layout ? present.films.map((film) => [film.digest, film]) : []);
  if (show.films.some(({ digest, squeezed }) => digest && !squeezed && !held.has(digest))) return null;
  const films = show.films.map(async ({ squeezed, ...film }) => {
    if (!squeezed) return film.digest ? { ...held.get(film.digest), ...film } : film;
    const expanded = new Blob([squeezed.data]).stream().pipeThrough(new DecompressionStream("gzip"));
    return { ...unpack(new Uint8Array(await new Response(expanded).arrayBuffer())), ...film };
  });
  return { ...show, films: await Promise.all(films) };
}
