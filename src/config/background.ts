import { parseHex, type Rgb } from "../highlight/styles/sgr-parameters.js";
import { ConfigError } from "../support/errors.js";

export const BACKGROUNDS = { dark: parseHex("#1e1e1e"), light: parseHex("#ffffff") };

/** What the user has said the terminal's background is. */
export function readGivenBackground(): Rgb | undefined {
  const given = process.env.TAILSPIN_BACKGROUND?.toLowerCase();
  if (!given) return undefined;
  if (given === "dark" || given === "light") return BACKGROUNDS[given];
  if (/^#[\da-f]{6}$/.test(given)) return parseHex(given);
  throw new ConfigError(`TAILSPIN_BACKGROUND: expected dark, light or "#rrggbb", not "${given}"`);
}

/** Some terminals set `COLORFGBG`, which ends with the number of their background's colour. */
export function guessBackground(): Rgb | undefined {
  const color = /;(\d+)$/.exec(process.env.COLORFGBG ?? "")?.[1];
  if (color === undefined || Number(color) > 15) return undefined;
  return Number(color) === 7 || Number(color) > 8 ? BACKGROUNDS.light : BACKGROUNDS.dark;
}
