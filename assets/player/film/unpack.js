/** Reads the bytes that Python packed. `types.js` describes them. */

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

/** @param {Uint8Array} squeezed A gzipped film. */
export async function expand(squeezed) {
  const expanded = new Blob([squeezed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return unpack(new Uint8Array(await new Response(expanded).arrayBuffer()));
}

/** @param {string} base64 */
export function bytesOf(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
