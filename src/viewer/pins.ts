import { ScreenMatcher } from "./search.js";
import { PIN_STYLES, PIN_STYLES_WITHOUT_COLOR } from "./text/styles.js";
import type { TypedPattern } from "./typed-pattern.js";

/** A pattern that has a colour wherever it is on screen. */
export interface Pin {
  matcher: ScreenMatcher;
  /** Its number among `PIN_STYLES`. */
  color: number;
  isOn: boolean;
}

/** It gets the first colour that the fewest of `others` have. */
export function createPin(pattern: TypedPattern, others: Pin[]): Pin {
  const uses = PIN_STYLES.map((_, color) => others.filter((pin) => pin.color === color).length);
  return { matcher: new ScreenMatcher(pattern), color: uses.indexOf(Math.min(...uses)), isOn: true };
}

export function styleOf({ color }: Pin, isColored: boolean): string {
  const styles = isColored ? PIN_STYLES : PIN_STYLES_WITHOUT_COLOR;
  return styles[color % styles.length];
}
