/** Computes a terrain's function from its list of steps, many points at a time. */

import { betweenSamples } from "./samples.js";

/** @import { Terrain } from "./types.js" */
/** @typedef {(out: Float64Array, a: Float64Array, b: Float64Array) => void} Kernel */

/**
 * NumPy rounds halves to the even neighbour.
 * @param {number} a
 */
function rint(a) {
  return Math.abs(a % 1) === 0.5 ? 2 * Math.round(a / 2) : Math.round(a);
}

/** @type {Record<string, (a: number, b: number) => number>} */
const UFUNCS = {
  divide: (a, b) => a / b,
  power: Math.pow,
  negative: (a) => -a,
  absolute: Math.abs,
  sqrt: Math.sqrt,
  cbrt: Math.cbrt,
  hypot: Math.hypot,
  exp: Math.exp,
  log: Math.log,
  log10: Math.log10,
  log2: Math.log2,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  arcsin: Math.asin,
  arccos: Math.acos,
  arctan: Math.atan,
  arctan2: Math.atan2,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  arcsinh: Math.asinh,
  arccosh: Math.acosh,
  arctanh: Math.atanh,
  log1p: Math.log1p,
  expm1: Math.expm1,
  trunc: Math.trunc,
  fmod: (a, b) => a % b,
  floor: Math.floor,
  ceil: Math.ceil,
  rint,
  sign: Math.sign,
  minimum: Math.min,
  maximum: Math.max,
  remainder: (a, b) => a - b * Math.floor(a / b),
};

/**
 * The commonest steps get loops of their own, which run several times faster than a call for each point.
 * @type {Record<string, Kernel>}
 */
const KERNELS = {
  add(out, a, b) {
    for (let i = 0; i < out.length; i++) out[i] = a[i] + b[i];
  },
  subtract(out, a, b) {
    for (let i = 0; i < out.length; i++) out[i] = a[i] - b[i];
  },
  multiply(out, a, b) {
    for (let i = 0; i < out.length; i++) out[i] = a[i] * b[i];
  },
  square(out, a) {
    for (let i = 0; i < out.length; i++) out[i] = a[i] * a[i];
  },
};

/** @param {string} name @returns {Kernel} */
function kernel(name) {
  if (Object.hasOwn(KERNELS, name)) return KERNELS[name];
  if (!Object.hasOwn(UFUNCS, name)) throw new Error(`The player cannot compute "${name}".`);
  const ufunc = UFUNCS[name];
  return (out, a, b) => {
    for (let i = 0; i < out.length; i++) out[i] = ufunc(a[i], b[i]);
  };
}

/**
 * The function along rows of points. Steps that do not depend on y are computed once for all rows,
 * and steps that do not depend on x once a row.
 * @param {Terrain["program"]} program
 * @param {Float64Array} xs
 * @returns {(y: number) => Float64Array} Its result is overwritten by the next call.
 */
export function rowSampler(program, xs) {
  /** @type {{values: Float64Array, onX: boolean, onY: boolean}[]} */
  const steps = [];
  /** @type {((y: number) => void)[]} */
  const eachRow = [];
  for (const [name, ...operands] of program) {
    const step = { values: new Float64Array(xs.length), onX: name === "x", onY: name === "y" };
    const { values } = step;
    if (name === "x") values.set(xs);
    else if (name === "y") eachRow.push((y) => values.fill(y));
    else if (name === "constant") values.fill(operands[0]);
    else if (name === "samples") eachRow.push((y) => xs.forEach((x, i) => (values[i] = betweenSamples(operands, x, y))));
    else {
      const [a, b = a] = operands.map((index) => steps[index]);
      const run = kernel(name);
      const first = values.subarray(0, 1);
      step.onX = a.onX || b.onX;
      step.onY = a.onY || b.onY;
      if (!step.onY) run(values, a.values, b.values);
      else if (step.onX) eachRow.push(() => run(values, a.values, b.values));
      else eachRow.push(() => run(first, a.values, b.values), () => values.fill(first[0]));
    }
    steps.push(step);
  }
  return (y) => {
    for (const compute of eachRow) compute(y);
    return steps[steps.length - 1].values;
  };
}
