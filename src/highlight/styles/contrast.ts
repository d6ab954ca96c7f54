// Fits the look's colours to a terminal's background.
import { parseHex, type Rgb, shownAs } from "./sgr-parameters.js";
import type { Color, ColorDepth, Style } from "./style.js";

/** As WCAG defines contrast, against the background and against the tint. What is grey is meant to recede. */
const CONTRAST = { grey: 3.3, onDark: 5, onLight: 3.9 };
/** The share of red in the tint. Of 256 colours, only these two are near enough. */
const TINT = { dark: { share: 0.14, nearest: "#5f0000" }, light: { share: 0.1, nearest: "#ffd7d7" } } as const;
/** How far the tint's red exceeds its green and its blue, at the least. A blue background needs a larger share for that. */
const RED_LEAD = 20;
const RED: Rgb = [255, 0, 0];
const WHITE: Rgb = [255, 255, 255];
const BLACK: Rgb = [0, 0, 0];
const STEPS = 25;

export function findTint(background: Rgb, depth: ColorDepth): Color {
  const { share, nearest } = isDark(background) ? TINT.dark : TINT.light;
  if (depth !== 24) return nearest;
  const [red, green, blue] = background;
  const lag = Math.max(green, blue) - red;
  const neededShare = (RED_LEAD + lag) / (255 + lag);
  return toHex(mix(background, RED, Math.max(share, neededShare)));
}

/** A badge brings its own background, and stays as it is. */
export function createFitter(background: Rgb | undefined, depth: ColorDepth): (style: Style) => Style {
  const fitted = new Map<string, Style>();
  return (style) => {
    if (typeof style.fg !== "string" || style.bg !== undefined) return style;
    if (!fitted.has(style.fg)) fitted.set(style.fg, fitColor(style.fg, background, depth));
    return { ...style, ...fitted.get(style.fg) };
  };
}

function fitColor(hex: string, background: Rgb | undefined, depth: ColorDepth): Style {
  const own = parseHex(hex);
  const isGrey = own[0] === own[1] && own[1] === own[2];
  // Some palettes make their grey all but invisible.
  if (depth === 4 && isGrey) return { fg: undefined, faint: true };
  if (background === undefined || depth === 4) return {};
  const onDark = isDark(background);
  const wanted = isGrey ? CONTRAST.grey : onDark ? CONTRAST.onDark : CONTRAST.onLight;
  const grounds = [background, parseHex(String(findTint(background, depth)))].map(luminanceOf);
  let color = own;
  for (let step = 1; step <= STEPS; step++) {
    const luminance = luminanceOf(shownAs(color, depth));
    if (grounds.every((ground) => contrastOf(luminance, ground) >= wanted)) break;
    color = onDark ? lighten(own, step / STEPS) : mix(own, BLACK, step / STEPS);
  }
  return { fg: toHex(color) };
}

/** It keeps its saturation for as long as it can get brighter, and only then turns towards white. */
function lighten(color: Rgb, share: number): Rgb {
  const factor = Math.min(1 + 2 * share, 255 / Math.max(...color));
  return mix(color.map((value) => value * factor) as Rgb, WHITE, Math.max(0, share - (factor - 1) / 2));
}

function isDark(background: Rgb): boolean {
  const luminance = luminanceOf(background);
  return contrastOf(luminance, 1) > contrastOf(luminance, 0);
}

function contrastOf(first: number, second: number): number {
  return (Math.max(first, second) + 0.05) / (Math.min(first, second) + 0.05);
}

function luminanceOf(color: Rgb): number {
  const [red, green, blue] = color.map((value) =>
    value <= 10 ? value / 255 / 12.92 : ((value / 255 + 0.055) / 1.055) ** 2.4,
  );
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function mix(color: Rgb, other: Rgb, share: number): Rgb {
  return color.map((value, nth) => Math.round(value + share * (other[nth] - value))) as Rgb;
}

function toHex(color: Rgb): Color {
  return `#${Buffer.from(color).toString("hex")}`;
}
