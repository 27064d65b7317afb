/**
 * What `swarm/solar/film.py` sends. Among a frame's members, the first is the best so far.
 *
 * @typedef {[number, number]} Range
 * @typedef {{data: Float32Array|Float64Array, shape: number[]}} Table
 * @typedef {{voltage: Table, current: Table}} Curves
 *
 * @typedef {object} Film
 * @property {string} title
 * @property {string} understood Where the points came from, or how their file was read.
 * @property {string} pointsName
 * @property {string} method
 * @property {string} colour
 * @property {string} agents What the method's members are called.
 * @property {number} population
 * @property {number} cells
 * @property {boolean} large
 * @property {string} [theme]
 * @property {{label: string, symbol: string, unit: string, range: Range}[]} unknowns
 * @property {number[]|null} truth The parameters that a synthetic curve was made from.
 * @property {Curves} points
 * @property {{across: Range, up: Range}} view
 * @property {number[]} iterations By frame, as is the next.
 * @property {number[]} rmse
 * @property {Table} parameters Frames × members × unknowns.
 * @property {Curves} curves The currents are frames × members × voltages.
 * @property {Curves} misses The members' residuals at some of the points, in the same shape.
 * @property {Table} residuals Those of the best: frames × points.
 */

export {};
