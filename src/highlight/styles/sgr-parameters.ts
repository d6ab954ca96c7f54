import { ATTRIBUTE_CODES, type Attribute, COLOR_NAMES, type Color, type ColorDepth, type Style } from "./style.js";

export type Rgb = [number, number, number];

const FOREGROUND = 30;
const BACKGROUND = 40;
const BRIGHT = 60;
const EXTENDED = 8;
const CUBE_START = 16;
const CUBE_STEPS = [0, 95, 135, 175, 215, 255];
const GREY_START = 232;
const GREY_STEPS = Array.from({ length: 24 }, (_, step) => 8 + 10 * step);

/** What goes between `ESC [` and `m` for `style`; empty if it changes nothing. */
export function sgrParameters(style: Style, depth: ColorDepth): string {
  const parameters: (string | number)[] = [];
  for (const [attribute, code] of Object.entries(ATTRIBUTE_CODES))
    if (style[attribute as Attribute]) parameters.push(code);
  if (style.fg !== undefined && style.fg !== "default") parameters.push(colorParameters(style.fg, FOREGROUND, depth));
  if (style.bg !== undefined && style.bg !== "default") parameters.push(colorParameters(style.bg, BACKGROUND, depth));
  return parameters.join(";");
}

function colorParameters(color: Exclude<Color, "default">, base: number, depth: ColorDepth): string | number {
  if (typeof color === "number") {
    if (depth > 4) return `${base + EXTENDED};5;${color}`;
    return basicCode(color < CUBE_START ? color : nearestBasic(rgbOfIndex(color)), base);
  }
  if (!color.startsWith("#")) return basicCode((COLOR_NAMES as string[]).indexOf(color), base);
  const rgb = parseHex(color);
  if (depth === 24) return `${base + EXTENDED};2;${rgb.join(";")}`;
  return depth === 8 ? `${base + EXTENDED};5;${nearestIndex(rgb)}` : basicCode(nearestBasic(rgb), base);
}

/** Of `#rrggbb`. */
export function parseHex(color: string): Rgb {
  return [1, 3, 5].map((at) => Number.parseInt(color.slice(at, at + 2), 16)) as Rgb;
}

/** The colour that a terminal with 256 or more shows for it. */
export function shownAs(rgb: Rgb, depth: ColorDepth): Rgb {
  return depth === 8 ? rgbOfIndex(nearestIndex(rgb)) : rgb;
}

function basicCode(index: number, base: number): number {
  return index < 8 ? base + index : base + BRIGHT + index - 8;
}

function rgbOfIndex(index: number): Rgb {
  if (index >= GREY_START) return Array(3).fill(GREY_STEPS[index - GREY_START]) as Rgb;
  return [36, 6, 1].map((place) => CUBE_STEPS[Math.floor((index - CUBE_START) / place) % 6]) as Rgb;
}

/** chalk assumes even steps in the colour cube, which picks a visibly different entry from ChromaTerm's. */
function nearestIndex(rgb: Rgb): number {
  const [red, green, blue] = rgb.map((processor) => nearestStep(CUBE_STEPS, processor));
  const cube = CUBE_START + 36 * red + 6 * green + blue;
  const grey = GREY_START + nearestStep(GREY_STEPS, (rgb[0] + rgb[1] + rgb[2]) / 3);
  const distance = (index: number): number => Math.hypot(...rgbOfIndex(index).map((value, i) => value - rgb[i]));
  return distance(grey) < distance(cube) ? grey : cube;
}

function nearestStep(steps: number[], value: number): number {
  const distances = steps.map((step) => Math.abs(step - value));
  return distances.indexOf(Math.min(...distances));
}

/** By hue, not by distance: most pastels are nearest to grey, and would all look alike. */
function nearestBasic(rgb: Rgb): number {
  const high = Math.max(...rgb);
  const low = Math.min(...rgb);
  const isGrey = high - low < 32;
  if (isGrey)
    return COLOR_NAMES.indexOf(
      high < 48 ? "black" : high < 160 ? "bright_black" : high < 232 ? "white" : "bright_white",
    );
  const [red, green, blue] = rgb.map((processor) => (processor > (high + low) / 2 ? 1 : 0));
  return red + 2 * green + 4 * blue + (high >= 232 ? 8 : 0);
}
