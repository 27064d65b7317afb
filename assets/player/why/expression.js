// @ts-check
/** An equation's template as a tree. Python wrote it, so it needs no checks. Needs no DOM. */

/**
 * @typedef {object} Node
 * @property {"name"|"number"|"sum"|"product"|"quotient"|"power"|"minus"|"group"|"call"} kind
 * @property {string} text  A name, a number or a function.
 * @property {Node[]} parts
 * @property {string[]} [signs]  sum: one for each part.
 */

const TOKEN = /\{[^{}]+\}|[\d.]+(?:e-?\d+)?|[a-z]\w*|\S/g;

/** @type {Map<string, Node>} */
const parsed = new Map();

/** @param {Node["kind"]} kind @param {Node[]} parts @returns {Node} */
function node(kind, parts, text = "") {
  return { kind, parts, text };
}

/** @param {string} template Such as "{x} + {step}·({p} − {x})". */
export function parse(template) {
  const tokens = [...(template.match(TOKEN) ?? [])];
  const takes = (/** @type {string[]} */ ...wanted) => wanted.includes(tokens[0]) && tokens.shift();

  /** @returns {Node} */
  function sum() {
    const [parts, signs] = [[product()], ["+"]];
    for (let sign; (sign = takes("+", "−")); parts.push(product())) signs.push(sign);
    return parts.length > 1 ? { ...node("sum", parts), signs } : parts[0];
  }

  function product() {
    let left = power();
    for (let sign; (sign = takes("·", "/")); ) {
      if (sign === "/") left = node("quotient", [left, power()]);
      else left = node("product", [...(left.kind === "product" ? left.parts : [left]), power()]);
    }
    return left;
  }

  /** @returns {Node} */
  function power() {
    if (takes("−")) return node("minus", [power()]);
    const base = atom();
    return takes("^") ? node("power", [base, power()]) : base;
  }

  function atom() {
    const token = tokens.shift() ?? "";
    if (token.startsWith("{")) return node("name", [], token.slice(1, -1));
    if (/^[\d.]/.test(token)) return node("number", [], token);
    if (token !== "(") takes("(");
    const parts = [sum()];
    while (takes(",")) parts.push(sum());
    takes(")");
    return token === "(" ? node("group", parts) : node("call", parts, token);
  }

  const tree = parsed.get(template) ?? sum();
  parsed.set(template, tree);
  return tree;
}

/** @param {Node} tree @returns {string[]} */
export function namesIn(tree) {
  return tree.kind === "name" ? [tree.text] : tree.parts.flatMap(namesIn);
}

/** @param {Node} tree @returns {string} */
export function written({ kind, text, parts, signs = [] }) {
  const inner = parts.map(written);
  if (kind === "sum") return inner.map((part, index) => (index ? ` ${signs[index]} ${part}` : part)).join("");
  if (kind === "minus") return `−${inner[0]}`;
  if (kind === "group" || kind === "call") return `${text}(${inner.join(", ")})`;
  return parts.length ? inner.join({ product: "·", quotient: "/" }[/** @type {string} */ (kind)] ?? "^") : text;
}

/**
 * One coordinate of its value. NaN for a function that only Python knows.
 * @param {Node} tree @param {(name: string) => number} valueOf
 * @returns {number}
 */
export function evaluate({ kind, text, parts, signs = [] }, valueOf) {
  const values = parts.map((part) => evaluate(part, valueOf));
  const [a, b] = values;
  if (kind === "sum") return values.reduce((total, value, index) => total + (signs[index] === "−" ? -value : value), 0);
  if (kind === "product") return values.reduce((total, value) => total * value);
  if (kind === "call") return text === "min" || text === "max" ? Math[text](...values) : NaN;
  if (kind === "name") return valueOf(text);
  return { number: Number(text), quotient: a / b, power: a ** b, minus: -a, group: a }[kind];
}
