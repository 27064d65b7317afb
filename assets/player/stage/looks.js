// @ts-check
/**
 * How everything on a stage looks. The player and `swarm/export/pictures` both draw from this.
 * Python reads the value as JSON, so it can hold no comments: `looktypes.js` says what each entry means.
 */

/** @type {import("./looktypes.js").Looks} */
export const LOOKS = {
  "themes": {
    "dark": {
      "colours": {
        "night": "#0b0e19",
        "ink": "#e6edf7",
        "faint": "#aab4c8",
        "rule": "#39425a",
        "highlight": "#ffffff",
        "best": "#fff3a8",
        "neutral": "#8fa3c7",
        "guide": "ink",
        "good": "#7ff0c0",
        "bad": "#ff8fa3",
        "creature": ["method", "white", 30],
        "bright": ["method", "white", 20],
        "body": ["method", "white", 30],
        "limb": ["method", "white", 50],
        "glow": ["method", "white", 12],
        "edge": "#05060d",
        "rim": "edge",
        "term0": "#ffee80",
        "term1": "#5ab0ff",
        "term2": "#ff6f9c",
        "term3": "#8cf5dc",
        "cloud": "#ffffff"
      },
      "ramp": [
        [196, 226, 232], [112, 172, 200], [64, 128, 170], [48, 95, 146], [44, 68, 118],
        [39, 45, 92], [29, 27, 62], [16, 13, 34]
      ],
      "contour": 22,
      "hills": 0.26,
      "gap": [30, 30, 30],
      "hatch": [84, 84, 84],
      "fog": [56, 56, 58],
      "relief": {"shade": [0.55, 0.6], "sheen": [0.075, 0.08, 0.13], "contour": 0.13, "through": 0.3}
    },
    "light": {
      "colours": {
        "night": "#ffffff",
        "ink": "#161d2b",
        "faint": "#4a5568",
        "rule": "#bcc3cf",
        "highlight": "#0b0e19",
        "best": "#8a4b00",
        "neutral": "#46587a",
        "guide": "ink",
        "good": "#00623f",
        "bad": "#b3123c",
        "creature": ["method", "black", 42],
        "bright": ["method", "black", 42],
        "body": "method",
        "limb": ["method", "black", 72],
        "glow": ["method", "#e6ff00", 55],
        "edge": "#10121c",
        "rim": "#ffffff",
        "term0": "#a86400",
        "term1": "#0a55e0",
        "term2": "#a0148c",
        "term3": "#005a3c",
        "cloud": "#2a1250"
      },
      "ramp": [
        [255, 255, 246], [240, 246, 226], [212, 233, 220], [180, 215, 218], [148, 193, 214],
        [122, 168, 206], [100, 140, 194], [48, 66, 130]
      ],
      "contour": -24,
      "hills": 0.13,
      "gap": [232, 232, 232],
      "hatch": [160, 160, 160],
      "fog": [200, 200, 202],
      "relief": {"shade": [0.5, 0.5], "sheen": [0, 0, 0.02], "contour": -0.13, "through": 0}
    }
  },

  "glyphs": {
    "cockroach": {
      "turns": true,
      "parts": [
        {"path": "M3 2 L5 6 L8.5 7.5 M0 3 L0 7.5 L-3 10.5 M-3 3 L-6 7.5 L-11.5 9",
          "colour": "rim", "width": 2.8, "mirrored": true},
        {"path": "M3 2 L5 6 L8.5 7.5 M0 3 L0 7.5 L-3 10.5 M-3 3 L-6 7.5 L-11.5 9 M7.5 0.8 Q13 1 14.3 6.2",
          "colour": "limb", "width": 1.1, "mirrored": true},
        {"oval": [6.4, 0, 2.2, 2.1], "colour": ["body", "black", 8], "outlined": true},
        {"oval": [-2.6, 0, 7.6, 4.3], "colour": "body", "outlined": true},
        {"oval": [3.2, 0, 2.7, 3.5], "colour": ["body", "white", 30], "outlined": true},
        {"path": "M0 0 L-10 0", "colour": ["body", "black", 55], "width": 0.7, "mirrored": true},
        {"path": "M-1 2.2 Q-4 3 -7 1.8", "colour": ["body", "white", 50], "width": 0.7, "mirrored": true}
      ]
    },
    "glowworm": {
      "turns": true,
      "parts": [
        {"glow": 16, "colour": "glow"},
        {"path": "M11.5 0.6 Q13.5 1 14.3 3.2", "colour": "limb", "width": 0.9, "mirrored": true},
        {"oval": [10.4, 0, 2, 2], "colour": "limb", "outlined": true},
        {"oval": [7.6, 0, 2.2, 2.9], "colour": "limb", "outlined": true},
        {"oval": [4.6, 0, 2.3, 3.4], "colour": "limb", "outlined": true},
        {"oval": [-0.8, 0, 5, 3.9], "colour": ["glow", "white", 30], "outlined": true},
        {"oval": [-1, 0, 3.2, 2.3], "colour": "#fffef0"}
      ]
    },
    "nest": {
      "turns": false,
      "parts": [
        {"oval": [0, 0, 9, 9], "colour": "#4b3623", "outlined": true},
        {"path": "M5.5 -5 Q8.5 0 5 5.5", "colour": "#e2c592", "width": 1.2, "turn": 128.571},
        {"path": "M6 -6 Q10.5 0 7.5 7.5", "colour": "#b58d57", "width": 1.2, "turn": 257.143},
        {"path": "M5.5 -5 Q8.5 0 5 5.5", "colour": "#cfa96f", "width": 1.2, "turn": 25.714},
        {"path": "M6 -6 Q10.5 0 7.5 7.5", "colour": "#e2c592", "width": 1.2, "turn": 154.286},
        {"path": "M5.5 -5 Q8.5 0 5 5.5", "colour": "#b58d57", "width": 1.2, "turn": 282.857},
        {"path": "M6 -6 Q10.5 0 7.5 7.5", "colour": "#cfa96f", "width": 1.2, "turn": 51.429},
        {"path": "M5.5 -5 Q8.5 0 5 5.5", "colour": "#e2c592", "width": 1.2, "turn": 180},
        {"path": "M6 -6 Q10.5 0 7.5 7.5", "colour": "#b58d57", "width": 1.2, "turn": 308.571},
        {"path": "M5.5 -5 Q8.5 0 5 5.5", "colour": "#cfa96f", "width": 1.2, "turn": 77.143},
        {"path": "M6 -6 Q10.5 0 7.5 7.5", "colour": "#e2c592", "width": 1.2, "turn": 205.714},
        {"path": "M5.5 -5 Q8.5 0 5 5.5", "colour": "#b58d57", "width": 1.2, "turn": 334.286},
        {"path": "M6 -6 Q10.5 0 7.5 7.5", "colour": "#cfa96f", "width": 1.2, "turn": 102.857},
        {"path": "M5.5 -5 Q8.5 0 5 5.5", "colour": "#e2c592", "width": 1.2, "turn": 231.429},
        {"path": "M6 -6 Q10.5 0 7.5 7.5", "colour": "#b58d57", "width": 1.2, "turn": 0},
        {"oval": [0, 0, 4.3, 5.6], "colour": ["body", "white", 30], "outlined": true, "turn": 20.054},
        {"oval": [-1.3, -2, 1.2, 1.8], "colour": "#ffffffd0", "turn": 20.054},
        {"oval": [1.6, 0.2, 0.55, 0.55], "colour": "#0007", "turn": 20.054},
        {"oval": [-0.9, 2.6, 0.55, 0.55], "colour": "#0007", "turn": 20.054},
        {"oval": [1.4, 3.2, 0.55, 0.55], "colour": "#0007", "turn": 20.054}
      ]
    },
    "dot": {
      "turns": false,
      "parts": [{"oval": [0, 0, 5.5, 5.5], "colour": "body", "outlined": true}]
    }
  },

  "creatures": {
    "radius": 16,
    "outline": 1.7,
    "rim": 3.8,
    "glow": [1, 0.64, 0.36, 0.16, 0.04, 0],
    "size": {"share": 0.22, "least": 7, "most": 18},
    "headings": {"count": 36, "frames": 40, "unmoved": 2.39996},
    "halo": {"levels": 16, "size": [0.8, 1.9], "alpha": [0.25, 0.75]},
    "counts": {"within": 4, "most": 20, "apart": [30, 16]}
  },

  "shapes": {
    "ring": {},
    "diamond": {"polygon": [[0, -1.2], [1, 0], [0, 1.2], [-1, 0]]},
    "square": {"polygon": [[-0.8, -0.8], [0.8, -0.8], [0.8, 0.8], [-0.8, 0.8]]},
    "up": {"polygon": [[0, -1.2], [1.05, 0.7], [-1.05, 0.7]]},
    "down": {"polygon": [[0, 1.2], [1.05, -0.7], [-1.05, -0.7]]},
    "star": {"polygon": [
      [0, -1], [0.2645, -0.3641], [0.9511, -0.309], [0.428, 0.1391], [0.5878, 0.809],
      [0, 0.45], [-0.5878, 0.809], [-0.428, 0.1391], [-0.9511, -0.309], [-0.2645, -0.3641]
    ]},
    "cross": {"lines": [[[-0.8, -0.8], [0.8, 0.8]], [[-0.8, 0.8], [0.8, -0.8]]]},
    "sights": {"lines": [[[-1, 0], [-0.45, 0]], [[0.45, 0], [1, 0]], [[0, -1], [0, -0.45]], [[0, 0.45], [0, 1]]]}
  },

  "marks": {
    "space": {"arrow": 24, "spot": 40, "circle": 5, "halo": 60, "links": 8, "box": 1},
    "most": {"marked": 200, "dashed_circles": 40, "links": 900},
    "dashes": {
      "dashed": {"creature": [7, 4], "guide": [7, 4], "good": [7, 4], "bad": [2, 3]},
      "circle": {"good": [7, 4], "bad": [2, 3]},
      "box": {"bad": [2, 3]}
    },
    "usual": {"width": 1.5, "alpha": 0.9, "least_alpha": 0.16},
    "quiet": {"width": 1, "alpha": 0.24, "least_alpha": 0.1},
    "shared": {"width": 2, "alpha": 0.95},
    "followed": {"width": 2.5, "alpha": 1, "others": 0.5},
    "casing": {"width": 2, "alpha": 0.75, "from_alpha": 0.43, "crowd": 100},
    "throng": {"space": 0.6, "width": 1},
    "spot": {"size": 5.5, "round_glyph": 0.85},
    "arrowhead": {"shortest": 3, "length": [4, 2.5], "share": 0.6, "spread": 0.42},
    "barb": {"length": 6, "share": 0.7, "spread": 0.55, "boldness": 2},
    "links": {"width": [0.3, 1.2], "alpha": [0.3, 0.7]}
  },

  "landmarks": {
    "optimum": {"shape": "sights", "size": 17, "colour": "highlight"},
    "best": {"shape": "star", "size": 8, "colour": "best"},
    "followed": {"shape": "ring", "size": 18, "colour": "highlight"},
    "edge": {"width": 4, "alpha": 0.85},
    "line": {"width": 1.8, "alpha": 1}
  },

  "trails": {
    "usual": {"frames": 8, "width": 1, "alpha": 0.42},
    "followed": {"frames": 24, "width": 2, "alpha": 0.85},
    "crowd": 60
  },

  "known": {"grid": 40, "reach": 0.0125, "scale_samples": 4000},

  "terrain": {
    "survey": 64,
    "most_bend": {"low": 1e4, "high": 40},
    "least_bend": 1e-3,
    "rounding": 1e-14,
    "pole": {"tail": 4, "plateau": 3e-3, "bulk": [0.03, 0.97], "straight": 0.25, "fence": 10},
    "contours": {"count": 9, "fading": 1.5},
    "steepness": 0.11,
    "hatching": {"period": 9, "width": 2}
  }
};
