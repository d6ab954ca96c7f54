// Numbers and a log's own text, as every report writes them.
import { showControls } from "../../support/show-controls.js";

/** These would reorder the rest of a row, or end it. */
const LAYOUT_CONTROLS = /[\u2028-\u202e\u2066-\u2069]/g;

/** A log's text, as one row that a terminal only shows. */
export function asText(text: string): string {
  const spell = (control: string): string => `<U+${control.charCodeAt(0).toString(16).toUpperCase()}>`;
  return showControls(text.replaceAll("\t", " ")).replace(LAYOUT_CONTROLS, spell);
}

export function writeNumber(number: number): string {
  return String(number).replace(/\B(?=(?:\d{3})+$)/g, ",");
}

export function writeCount(count: number, noun: string): string {
  return `${writeNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
}
