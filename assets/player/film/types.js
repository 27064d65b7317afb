/**
 * What Python sends to the player. `swarm/film/` writes it; the player only draws it.
 *
 * On the wire: a little-endian uint32 header length, a UTF-8 JSON header, then the arrays' bytes.
 * Header and arrays are padded so that each array starts on a multiple of 8. Wherever the header holds
 * `{"$array": offset, "type": "f8" | "f4" | "i4" | "i2" | "u1", "shape": [...]}`, with the offset
 * counted from the header's end, a Table stands.
 *
 * In a Show, a film may be `{digest, squeezed: Table}`: the gzipped bytes of that film, packed in the same way. Its
 * header then opens with a line of its own, `{distinct, back}`, from which a pool of float64s is rebuilt: each is the
 * next distinct one where `back` is 0, and otherwise a copy of the one so far back. `{"$pooled": start, "shape": [...]}`
 * is a Table in that pool. The app and the lab file send only `{digest}`, and the player asks the engine for the rest.
 *
 * @typedef {{data: Float64Array|Float32Array|Int32Array|Int16Array|Uint8Array, shape: number[]}} Table
 *
 * @typedef {object} Show
 * @property {"full"|"teaser"|"compare"|"dial"|"still"} layout  A teaser is the terrain alone, playing in a loop, and a still stands.
 * @property {Film[]} films  One, or two to four to compare. All share a terrain.
 * @property {Unit} [clock]  compare: what keeps the films in step.
 * @property {import("../live/types.js").Live} [live]  The sliders.
 * @property {boolean} [movable]  The first optimum can be dragged.
 * @property {string} [restart_on]  When it changes, the film plays from the start and leaves no ghost.
 * @property {number} [start]  The tick at which a newly mounted player opens, paused.
 * @property {number[][]} [view]  Its view then, as in a Place.
 * @property {number|null} [followed]  Its chosen creature then, in the `panel`. Otherwise it picks one itself.
 * @property {number} [panel]
 * @property {string} [curve]  The one beside the terrain: "error", "spread", "moves", "new_ground", or "own" for the film's own.
 * @property {import("../behaviour/types.js").LookName} [look]  The scene's.
 * @property {Opening} [opening]
 * @property {boolean} [presenting]  It is a slide, with only the stage and the sliders that matter.
 * @property {boolean} [untitled]  The page round it names the method.
 * @property {string} [note]  What to watch in this scene.
 * @property {string} [exportable]  There is a "Take away" button, which names the player by this.
 * @property {"full"|"known"} [terrain]  "known" shows only what has been evaluated. The viewer can switch.
 * @property {boolean} [large]  Type and marks for the back of the room.
 * @property {string} [theme]  One of the themes in `stage/looks.js`; "dark" by default. It may change at any time.
 *
 * @typedef {object} Opening  The link's view, as docs/links.md describes its fields. Each new id gets a new player.
 * @property {string} id
 * @property {number} [at]
 * @property {string} [phase]
 * @property {number} [later]
 * @property {number} [creature]
 * @property {string} [panel]
 * @property {"map"|"3d"|"footprints"|"seeds"} [look]
 * @property {boolean} [pooled]
 * @property {number[]} [zoom]
 * @property {number[]} [angle]
 * @property {string} [curve]
 *
 * @typedef {"evaluations"|"iterations"} Unit
 *
 * @typedef {object} Place  Where the viewer is.
 * @property {number[]} frames  The frame of each film.
 * @property {number[][]} view  [[x low, x high], [y low, y high]]
 * @property {number|null} followed  The chosen creature.
 * @property {number} panel  The panel that it is in.
 * @property {number} tick  The playhead, as `Show.start` takes it.
 * @property {string} curve  The id of the one on show.
 * @property {string} look
 * @property {string} [theme]  If the Show names one.
 * @property {"known"} [terrain]
 *
 * @typedef {object} Film  One recorded run, with N creatures and F frames.
 * @property {string} id  Differs whenever the run does.
 * @property {string} [digest]  Of its bytes, if it came squeezed.
 * @property {string} title
 * @property {string} [subtitle]  compare: what sets it apart from the others; may be empty.
 * @property {Creature} creature
 * @property {Terrain} terrain
 * @property {Frames} frames
 * @property {Seen} seen
 * @property {import("../behaviour/types.js").Behaviour|null} [behaviour]
 * @property {import("../behaviour/types.js").Footprints|null} [footprints]  Only in a preview, in place of `seen`.
 * @property {number} [held]  How many optima the swarm holds at the end.
 * @property {{iteration: number, spent: number, terrain: Terrain}[]} [moves]  Of the optimum; `spent` evaluations came before.
 * @property {Phase[]} phases
 * @property {Mark[]} marks  Drawn in every phase. Their rows are frames.
 * @property {{frame: number, iteration: number, text: string}[]} changes  Options that changed in mid-run.
 * @property {OwnCurve|null} curve  The family's own.
 * @property {Record<string, OwnCurve>} [slider_curves]  By option. Each is on offer once its slider has been used.
 * @property {Lens|null} [lens]  Only in a preview.
 * @property {CloseUp} [close_up]  Only in a preview's move.
 *
 * @typedef {{label: string, values: Table, log: boolean, beside?: {label: string, values: Table}|null}} OwnCurve  (F), NaN for no value.
 *
 * @typedef {object} Lens  What is shown while one slider is held.
 * @property {string} words
 * @property {Mark[]} marks  Over the run's end.
 * @property {string[]} phase_marks  If any, the move in which it acts takes the whole run's place, with these marks.
 *
 * @typedef {object} CloseUp  It takes the whole run's place while one slider is held. The marks' labels are written on it.
 * @property {Table} at  (1, K, 2) the only creatures that are drawn.
 * @property {Table} facing  (1, K, 2)
 * @property {number|null} agent  Which of the swarm the first of them is, if the picture is about that one.
 * @property {Mark[]} marks  With a column for each of the K.
 *
 * @typedef {object} Seen  The E points that were evaluated, in order. Those of a very long run are cut short.
 * @property {Table} x  (E, 2)
 * @property {Table} value  (E)
 *
 * @typedef {object} Creature
 * @property {string} noun
 * @property {string} plural
 * @property {string} glyph  One of the glyphs in `stage/looks.js`.
 * @property {string} colour  The method's colour, as in every chart.
 *
 * @typedef {object} Terrain
 * @property {string} id  Differs whenever the function or the box does.
 * @property {string} name
 * @property {number[][]} box  [[x low, x high], [y low, y high]]
 * @property {number[][]} optima  The known optima as [x, y]; may be empty.
 * @property {number[]} shift  [x, y]: how far the function has been moved, which `optima` and `program` include.
 * @property {number|null} optimum_value
 * @property {1|-1} [sign]  -1 if the highest point is sought. Values, `program` and `optimum_value` are always as
 *   minimised, and the player shows them times this. A story's own Tables arrive as they are to be shown.
 * @property {Array<[string, ...any[]]>} program  The function, one step an entry; the last is the result.
 *   ["x"], ["y"] and ["constant", value] start it. Any other step is a NumPy ufunc's name and the indices of the
 *   earlier steps it takes, such as ["add", 0, 1] or ["cos", 2]. A function that is known only by its values has
 *   the one step ["samples", ...Grids].
 *
 * @typedef {object} Grid  Values at the middles of a box's cells, row by row from the lowest y; NaN for no value.
 * @property {number[][]} box
 * @property {Table} values  (side, side)
 *
 * @typedef {object} Frames  Frame 0 is the start; each later frame is the state after one phase.
 * @property {Table} iteration  (F)
 * @property {Table} phase  (F) index into Film.phases.
 * @property {Table} row  (F) how often that phase has come before: the row of its Sources.
 * @property {Table} evaluations  (F) spent so far.
 * @property {Table} x  (F, N, 2)
 * @property {Table} value  (F, N); Infinity where the function has no value.
 * @property {Table} best_x  (F, 2) the best point so far.
 * @property {Table} best  (F) its value.
 * @property {Table} spread  (F) mean distance from the swarm's centre.
 * @property {string[]} caption  (F) what happens, in plain words.
 *
 * @typedef {object} Phase  After a change in mid-run, each phase comes again in the list, with the new values.
 * @property {number} place  Its place in the iteration, which those namesakes share.
 * @property {string} name
 * @property {boolean} cyclic  False for the start, and for the end of the budget.
 * @property {string} [gist]  What happens in it, in a few words.
 * @property {string} [key]  The same in the words that explain each `{symbol}` of its first equation.
 * @property {{text: string, option: string}|null} [only_if]  When that equation applies, and the option that decides it.
 * @property {boolean} jump  Creatures vanish and reappear, leaving no trail.
 * @property {Mark[]} marks
 * @property {Line[]} story  What the panel says about the followed creature.
 *
 * A Source gives each creature a number (rows, N) or a point (rows, N, 2). An axis of length 1 among the first two
 * is shared by all. The names stand for the creature's position and value in the previous and the current frame.
 * @typedef {Table|"before"|"after"|"value_before"|"value_after"} Source
 *
 * @typedef {object} Mark  Drawn for each creature where `when` is not 0.
 * @property {"arrow"|"spot"|"circle"|"halo"|"links"|"box"} kind
 * @property {string} label  Its entry in the legend.
 * @property {"creature"|"guide"|"good"|"bad"} tone
 * @property {Source|null} when  Null: always.
 * @property {boolean} followed_only
 * @property {boolean} [dashed]  arrow
 * @property {boolean} [headless]  arrow, in a close-up.
 * @property {number} [width]  Of its line, in a close-up.
 * @property {number} [alpha]  In a close-up.
 * @property {Source} [start]  arrow
 * @property {Source} [end]  arrow
 * @property {Source} [group]  arrow: a number that those of one clique share.
 * @property {Source} [at]  spot, circle
 * @property {string} [shape]  spot: one of the shapes in `stage/looks.js`.
 * @property {string} [tag]  spot: words beside it.
 * @property {Source} [radius]  circle, in the landscape's units.
 * @property {Source|null} [radius_before]  circle: it grows or shrinks from this.
 * @property {Source} [strength]  halo round the creature, 0 to 1.
 * @property {Table} [targets]  links: (rows, N, K) creatures, -1 for none.
 * @property {Table} [weights]  links: (rows, N, K), 0 to 1.
 * @property {Source} [low]  box: (rows, 1, 2)
 * @property {Source} [high]  box: (rows, 1, 2)
 *
 * @typedef {object} Line  A sentence, or an equation if it has a `left` side. Shown where `when` is not 0.
 * @property {string} text  `{name}` stands for `values[name]`; `{name:id}` for a creature's index, shown from 1;
 *   `{name:%}` for a share. An equation shows twice: with the names, then with the numbers.
 * @property {Object<string, Source>} values
 * @property {Source|null} when
 * @property {string|null} left  Such as "x′".
 * @property {Source|null} result  What the equation comes to.
 * @property {Object<string, string>} [options]  For some of its names, the option whose slider acts on it.
 * @property {Source[]} [sums]  Its value up to each term, where the player cannot work that out.
 */

export {};
