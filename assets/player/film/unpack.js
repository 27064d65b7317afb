/** Reads the bytes that Python packed. `types.js` describes them. */

/** @import { Show } from "./types.js" */

const ARRAYS = { f8: Float64Array, f4: Float32Array, i4: Int32Array, i2: Int16Array, u1: Uint8Array };
const LENGTH_BYTES = 4;

/**
 * @param {Uint8Array} bytes
 * @returns {Show}
 */
export function unpack(bytes) {
  // A copy, because typed arrays need alignment and `bytes` may start anywhere in its buffer.
  const { buffer } = new Uint8Array(bytes);
  const length = new DataView(buffer).getUint32(0, true);
  const header = new TextDecoder().decode(new Uint8Array(buffer, LENGTH_BYTES, length));

  /** @param {{$array: number, type: keyof typeof ARRAYS, shape: number[]}} entry */
  function table({ $array: offset, type, shape }) {
    const size = shape.reduce((product, extent) => product * extent, 1);
    return { data: new ARRAYS[type](buffer, LENGTH_BYTES + length + offset, size), shape };
  }

  return JSON.parse(header, (_, value) => (value?.$array === undefined ? value : table(value)));
}
