const HUES = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"] as const;

/** In the order of the terminal's palette. */
export const COLOR_NAMES = [...HUES, ...HUES.map((hue) => `bright_${hue}` as const)];

/** A name, an index into the 256-colour palette, or `#rrggbb`. */
export type Color = (typeof COLOR_NAMES)[number] | "default" | number | `#${string}`;

/** Bits of colour that a terminal shows, as in Node's `getColorDepth`: 16, 256 or 16 million colours. */
export type ColorDepth = 4 | 8 | 24;

export const ATTRIBUTE_CODES = { bold: 1, faint: 2, italic: 3, underline: 4, blink: 5, invert: 7, strike: 9 } as const;
export type Attribute = keyof typeof ATTRIBUTE_CODES;

export interface Style extends Partial<Record<Attribute, boolean>> {
  fg?: Color;
  bg?: Color;
  /** Adds a styled space on each side of the text. */
  border?: boolean;
  /** Shown in place of the text. */
  replacement?: string;
}
