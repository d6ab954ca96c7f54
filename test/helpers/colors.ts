import { createHighlighter } from "../../src/index.js";

const HUES = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
const ATTRIBUTES = { 1: "bold", 2: "faint", 3: "italic", 4: "underline", 5: "blink", 7: "invert", 9: "strike" };
const ORDER = ["fg", ...Object.values(ATTRIBUTES), "bg"];

export const uncolor = (text) => text.replace(/\x1b\[[\d;:]*m/g, "");

/** A `[character, style]` pair for each character, with styles such as `red bold on-#000080`. */
export function cells(text) {
  let state = {};
  const result = [];
  for (const [character, parameters] of text.matchAll(/\x1b\[([\d;]*)m|./gsu)) {
    if (parameters === undefined) result.push([character, ORDER.flatMap((key) => state[key] ?? []).join(" ")]);
    else state = applySgr(state, parameters.split(";").map(Number));
  }
  return result;
}

/** The text with each styled run written as `<style|text>`. */
export function show(text) {
  const runs = [];
  for (const [character, style] of cells(text)) {
    if (runs.at(-1)?.style === style) runs.at(-1).text += character;
    else runs.push({ style, text: character });
  }
  return runs.map((run) => (run.style ? `<${run.style}|${run.text}>` : run.text)).join("");
}

export function paint(text, options = {}) {
  return show(createHighlighter({ colorDepth: 24, ...options }).highlight(text));
}

function applySgr(before, codes) {
  let state = { ...before };
  while (codes.length > 0) {
    const code = codes.shift();
    const isBackground = (code >= 40 && code <= 49) || code >= 100;
    if (code === 0) state = {};
    else if (code in ATTRIBUTES) state[ATTRIBUTES[code]] = ATTRIBUTES[code];
    else if (code === 39 || code === 49) delete state[isBackground ? "bg" : "fg"];
    else state[isBackground ? "bg" : "fg"] = (isBackground ? "on-" : "") + colorOf(code, codes);
  }
  return state;
}

function colorOf(code, rest) {
  if (code % 10 !== 8) return (code >= 90 ? "bright_" : "") + HUES[code % 10];
  return rest.shift() === 5 ? String(rest.shift()) : `#${Buffer.from(rest.splice(0, 3)).toString("hex")}`;
}
