// @ts-check
/**
 * What the entries of `looks.js` mean. Lengths are CSS pixels in the player and points in a picture; y runs down.
 *
 * A Colour is a name from the theme's `colours`, "method" for the method's own, "#rrggbb" with an optional alpha,
 * "white" or "black"; or two opaque ones and the percentage of the second to mix in.
 * @typedef {string|[string, string, number]} Colour
 * @typedef {[number, number]} Linear  a + b·t
 * @typedef {{width: number, alpha: number}} Weight
 *
 * @typedef {object} Looks
 * @property {{grid: number, reach: number, scale_samples: number}} known  The swarm's-eye view: the squares a side that
 *   measure what was looked at, a patch's radius as a share of the view, and the values that make its scale.
 * @property {Record<string, Theme>} themes  A new one must also be named in `THEME`, in
 *   `swarm/scenario/presentation.py`, and a light one in `stage.css`.
 * @property {Record<string, Glyph>} glyphs  "dot" stands in for an unknown one.
 * @property {Creatures} creatures
 * @property {Record<string, Shape>} shapes
 * @property {Marks} marks
 * @property {Record<"optimum"|"best"|"followed", Landmark> & Record<"edge"|"line", Weight>} landmarks  Each is a line
 *   over an edge in the screen's colour.
 * @property {Record<"usual"|"followed", Weight & {frames: number}> & {crowd: number}} trails  With more creatures
 *   than `crowd`, they shorten in proportion.
 * @property {Shading} terrain
 *
 * @typedef {object} Theme
 * @property {Record<string, Colour>} colours  "night" is the screen, and "highlight" what stands out most against it.
 *   "creature", "guide", "good" and "bad" are the marks' tones. "body" is for glyphs, "bright" for the present phase,
 *   and "neutral" for controls that several methods share. A glyph has "limb" for its legs, "glow" for its light, and
 *   an "edge" within a "rim". "term0" to "term3" are the terms of an equation, and "cloud" is where other luck would
 *   have led. Style sheets get each as `--screen-<name>`.
 * @property {number[][]} ramp  RGB from the sought ground to the worst. The sought end is the one that is
 *   unlike the screen. No one colour shows against all of it, so whatever is drawn on it has two.
 * @property {number} hills  The share by which the steepest slopes are lit or shaded, from the upper left.
 * @property {number[][]} [footprints]  Their ramp, in the theme that lies under them.
 * @property {number} contour  What a contour adds to each channel; negative for dark lines.
 * @property {number[]} gap  RGB of ground that has no value.
 * @property {number[]} hatch  RGB of the stripes on it.
 * @property {number[]} fog  RGB of what the swarm has not looked at.
 * @property {{shade: Linear, sheen: number[], contour: number, through: number}} relief  In 3-D, where a channel runs
 *   to 1: the ground's factor by its light, what light and contours add, and how much more shines `through` a plain.
 *
 * @typedef {object} Glyph  It faces right, within `creatures.radius` of the origin.
 * @property {boolean} turns  To face the way it walks.
 * @property {Part[]} parts  From the bottom up.
 *
 * @typedef {object} Part  An oval, a path or a glow.
 * @property {number[]} [oval]  x, y and the two radii.
 * @property {string} [path]  As in SVG, with M, L, Q, C and Z only, and a letter before every segment.
 * @property {number} [glow]  Its radius.
 * @property {Colour} colour
 * @property {number} [width]  Of its line. Without one it is filled.
 * @property {boolean} [outlined]  In "edge", and the outlined parts together in "rim".
 * @property {boolean} [mirrored]  Drawn again on the other side of the x axis.
 * @property {number} [turn]  Clockwise about the origin, in degrees.
 *
 * @typedef {object} Creatures
 * @property {number} radius  Of a glyph, in its own units.
 * @property {number} outline  Its width, half of which the part covers.
 * @property {number} rim  The same for the line beneath that.
 * @property {number[]} glow  Opacities at even steps from the centre.
 * @property {{share: number, least: number, most: number}} size  A glyph's radius, as a share of the side of the
 *   square that each creature has to itself.
 * @property {{count: number, frames: number, unmoved: number}} headings  How many, how far back to look for a move,
 *   and the radians between successive creatures that have made none.
 * @property {{levels: number, size: Linear, alpha: Linear}} halo  By its strength. The size is in glyphs.
 * @property {{within: number, most: number, apart: number[]}} counts  Creatures `within` this share a spot and a
 *   number. Numbers keep `apart`, across and down.
 *
 * @typedef {{polygon?: number[][], lines?: number[][][]}} Shape  About the unit circle, which it is if it has neither.
 * @typedef {{shape: string, size: number, colour: Colour}} Landmark
 *
 * @typedef {object} Marks
 * @property {Record<string, number>} space  How many of a kind fit at full weight.
 * @property {Record<"marked"|"dashed_circles"|"links", number>} most  More would be slow, and a blur.
 * @property {Record<string, Record<string, number[]>>} dashes  By "dashed" or else the kind, and then by tone, so
 *   that nothing is told by colour alone.
 * @property {Weight & {least_alpha: number}} usual  It fades from `alpha` as space runs out.
 * @property {Weight & {least_alpha: number}} quiet  For a circle that stays as it is while others change.
 * @property {Weight} shared  For one drawing that does for every creature.
 * @property {Weight & {others: number}} followed  The others keep this share of their opacity.
 * @property {Weight & {from_alpha: number, crowd: number}} casing  In the screen's colour, this much wider than a line
 *   and with this share of its opacity. Fainter lines have none, and nor have those of a larger crowd.
 * @property {{space: number, width: number}} throng  With no more than this share of space, lines are this thin.
 * @property {{size: number, round_glyph: number}} spot  Its radius; on a creature, as a share of the glyph's.
 * @property {{shortest: number, length: Linear, share: number, spread: number}} arrowhead  The `shortest` arrow that
 *   is drawn; the head's length by the line's width, its greatest share of the arrow, and its half width to its length.
 * @property {{length: number, share: number, spread: number, boldness: number}} barb  The same for the heads on a
 *   circle that grows or shrinks, and how many times as opaque they are.
 * @property {{width: Linear, alpha: Linear}} links  Factors, by the root of a link's weight.
 *
 * @typedef {object} Shading
 * @property {number} survey  The samples along a view's side from which its scale is chosen.
 * @property {{low: number, high: number}} most_bend  Less towards high ground, so that a plateau's ripples stay flat.
 * @property {number} least_bend
 * @property {number} rounding  Values closer than this share of their size count as one.
 * @property {Pole} pole
 * @property {{count: number, fading: number}} contours  They vanish at `fading` pixels apart, where moiré would begin.
 * @property {number} steepness  Scales a slope, in whole ramps to the view's side, for the hills' light.
 * @property {{period: number, width: number}} hatching  Measured along a row.
 *
 * @typedef {object} Pole
 * @property {number} tail  Values this many interquartile ranges beyond the quartiles tell of a pole.
 * @property {number} plateau  Unless the middle half spans less than this share of the bulk: a plateau with a needle.
 * @property {number[]} bulk  The quantiles between which the bulk lies.
 * @property {number} straight  The scale is straight over this share of the interquartile range.
 * @property {number} fence  It ends this many times the bulk's span from the median, however near a sample fell.
 */

export {};
