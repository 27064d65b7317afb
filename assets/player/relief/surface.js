/** Draws a relief with WebGL, lit and with contours, on a canvas that is not on the page. */

import { html } from "../dom.js";
import { RISE } from "./projection.js";
import { LOOKS } from "../stage/looks.js";

/** @import { Theme } from "../stage/looktypes.js" */
/** @import { Projection } from "./projection.js" */
/** @import { Relief } from "./relief.js" */

/** Without a graphics card, every pixel counts. */
const LARGEST_SIZE = 1200;
const TURNING_SIZE = 700;
const SOFTWARE = /swiftshader|llvmpipe|softpipe|software|basic render/i;
const VERTEX_BYTES = 20;
const { count: CONTOURS, fading: FADING } = LOOKS.terrain.contours;
/** Room for any theme's ramp, so that one program serves them all. */
const MOST_STOPS = Math.max(...Object.values(LOOKS.themes).map(({ ramp }) => ramp.length));

/** Colour and light are worked out at the vertices, which leaves each pixel only its contour. */
const VERTEX_SHADER = `#version 300 es
  layout(location = 0) in vec3 point;
  layout(location = 1) in vec2 slope;
  uniform mat3 eye;
  uniform float size, flip, glow;
  uniform vec2 shade;
  uniform vec3 sheen, ramp[${MOST_STOPS}];
  uniform int stops;
  out vec3 colour;
  out float z;
  out vec2 across;

  void main() {
    z = point.z;
    across = point.xy;
    vec3 seen = vec3(point.xy, ${RISE} * (z - 0.5)) * eye;
    gl_Position = vec4(size * seen.xy, 0.5 * seen.z, 1.0);

    float place = (0.5 + flip * (z - 0.5)) * float(stops - 1);
    int stop = min(int(place), stops - 2);
    vec3 ground = mix(ramp[stop], ramp[stop + 1], place - float(stop));
    vec3 normal = normalize(vec3(-slope, 1.0)) * eye;
    float light = 0.5 + 0.5 * dot(normal, normalize(vec3(-0.6, 0.6, -0.5)));
    colour = ground * (shade.x + shade.y * light + glow) + sheen * (0.25 + light * light + 2.0 * glow);
  }`;

/** The rim fades over one pixel, so that it is smooth even where there is no antialiasing. */
const FRAGMENT_SHADER = `#version 300 es
  precision highp float;
  uniform float ceiling, lift, stroke;
  in vec3 colour;
  in float z;
  in vec2 across;
  out vec4 pixel;

  void main() {
    float level = ${CONTOURS}.0 * z;
    float pitch = max(stroke * fwidth(level), 1e-6);
    float contour = max(0.0, 1.0 - abs(fract(level) - 0.5) / pitch) * max(0.0, 1.0 - float(${FADING}) * pitch);
    vec2 rim = clamp((1.0 - abs(across)) / max(fwidth(across), 1e-6), 0.0, 1.0);
    float opacity = rim.x * rim.y * (1.0 - smoothstep(ceiling - 0.1, ceiling, z));
    pixel = opacity * vec4(colour + lift * contour, 1.0);
  }`;

/** Whether WebGL runs on the processor. A context cannot change its antialiasing, so a spare one is asked. */
function inSoftware() {
  const gl = html("canvas").getContext("webgl2", { antialias: false, failIfMajorPerformanceCaveat: true });
  if (!gl) return true;
  const name = gl.getParameter(gl.getExtension("WEBGL_debug_renderer_info")?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER);
  gl.getExtension("WEBGL_lose_context")?.loseContext();
  return SOFTWARE.test(name);
}

export class Surface {
  #gl;
  #program;
  #software;
  #counts = { all: 0, sunken: 0 };
  #coarse = false;
  /** @type {Relief|null} The one in the buffers. */
  #loaded = null;
  #listening = new AbortController();

  /**
   * Null without WebGL.
   * @param {() => void} onLoss Called if the browser takes WebGL away again.
   */
  static open(onLoss) {
    const software = inSoftware();
    const gl = html("canvas").getContext("webgl2", { antialias: !software });
    return gl && new Surface(gl, onLoss, software);
  }

  /** @param {WebGL2RenderingContext} gl @param {() => void} onLoss @param {boolean} software */
  constructor(gl, onLoss, software) {
    const program = gl.createProgram();
    this.#gl = gl;
    this.#software = software;
    this.#program = program;
    gl.canvas.addEventListener("webglcontextlost", onLoss, { signal: this.#listening.signal });
    this.#attach(gl.VERTEX_SHADER, VERTEX_SHADER);
    this.#attach(gl.FRAGMENT_SHADER, FRAGMENT_SHADER);
    gl.linkProgram(program);
    gl.useProgram(program);

    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
    gl.vertexAttribPointer(0, 3, gl.FLOAT, false, VERTEX_BYTES, 0);
    gl.vertexAttribPointer(1, 2, gl.FLOAT, false, VERTEX_BYTES, 12);
    for (const attribute of [0, 1]) gl.enableVertexAttribArray(attribute);
    gl.enable(gl.DEPTH_TEST);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
  }

  /**
   * The picture lasts until the end of this animation frame.
   * @param {Relief} relief @param {Projection} projection @param {number} pixels @param {Theme} theme
   * @param {boolean} turning
   */
  draw(relief, { right, up, away, size }, pixels, theme, turning) {
    const gl = this.#gl;
    const canvas = /** @type {HTMLCanvasElement} */ (gl.canvas);
    // In software, antialiasing and triangles are what take the time. At rest, twice the pixels smooth the edges.
    const coarse = this.#software && turning;
    const side = coarse ? Math.min(pixels, TURNING_SIZE) : Math.min(this.#software ? 2 * pixels : pixels, LARGEST_SIZE);
    if (canvas.width !== side || canvas.height !== side) canvas.width = canvas.height = side;
    if (relief !== this.#loaded || coarse !== this.#coarse) this.#load(relief, coarse);
    gl.viewport(0, 0, side, side);
    gl.uniformMatrix3fv(this.#uniform("eye"), false, [...right, ...up, ...away]);
    gl.uniform1f(this.#uniform("size"), size);
    gl.uniform1f(this.#uniform("flip"), relief.sign);
    gl.uniform3fv(this.#uniform("ramp"), theme.ramp.flat().map((channel) => channel / 255));
    gl.uniform1i(this.#uniform("stops"), theme.ramp.length);
    gl.uniform3fv(this.#uniform("sheen"), theme.relief.sheen);
    gl.uniform2fv(this.#uniform("shade"), theme.relief.shade);
    gl.uniform1f(this.#uniform("stroke"), Math.max(1, side / pixels));
    gl.uniform1f(this.#uniform("lift"), theme.relief.contour);

    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.disable(gl.BLEND);
    this.#pass({ ceiling: 2, glow: 0 }, this.#counts.all);
    if (relief.plain !== null) {
      // What hangs under a plain is drawn again, shining through it.
      gl.enable(gl.BLEND);
      gl.disable(gl.DEPTH_TEST);
      this.#pass({ ceiling: relief.plain, glow: theme.relief.through }, this.#counts.sunken);
      gl.enable(gl.DEPTH_TEST);
    }
    return canvas;
  }

  destroy() {
    this.#listening.abort();
    this.#gl.getExtension("WEBGL_lose_context")?.loseContext();
  }

  /**
   * @param {{ceiling: number, glow: number}} uniforms Ground fades out towards the ceiling.
   * @param {number} count Of corners.
   */
  #pass(uniforms, count) {
    const gl = this.#gl;
    for (const [name, value] of Object.entries(uniforms)) gl.uniform1f(this.#uniform(name), value);
    gl.drawElements(gl.TRIANGLES, count, gl.UNSIGNED_SHORT, 0);
  }

  /** @param {Relief} relief @param {boolean} coarse */
  #load(relief, coarse) {
    const gl = this.#gl;
    const { corners, sunken } = relief.triangles(coarse);
    gl.bufferData(gl.ARRAY_BUFFER, relief.vertices(), gl.DYNAMIC_DRAW);
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, corners, gl.DYNAMIC_DRAW);
    this.#counts = { all: corners.length, sunken };
    this.#coarse = coarse;
    this.#loaded = relief;
  }

  /** @param {number} type @param {string} source */
  #attach(type, source) {
    const gl = this.#gl;
    const shader = /** @type {WebGLShader} */ (gl.createShader(type));
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(this.#program, shader);
  }

  /** @param {string} name */
  #uniform(name) {
    return this.#gl.getUniformLocation(this.#program, name);
  }
}
