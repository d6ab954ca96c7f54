// The kernel is the hot path: this folder's functions, which the build compiles to WebAssembly (see scripts/wasm/).
// As JavaScript they give the same results at about a third of the speed.
import { findLineLevel } from "./line-level.js";
import { WASM_MEMORY } from "./memory.js";
import { render } from "./render.js";
import { scanText } from "./scanner.js";
import { findLineEnd } from "./text.js";
import { countCandidates } from "./user-word-search.js";

/** Base64, put in by the build. */
declare const COMPILED_KERNEL: string;

/** The compiler starts from these. */
export const ENTRY_POINTS = { scanText, countCandidates, render, findLineEnd, findLineLevel };

export const kernel = WASM_MEMORY ? instantiate(WASM_MEMORY) : ENTRY_POINTS;

function instantiate(memory: WebAssembly.Memory): typeof ENTRY_POINTS {
  const compiled = new WebAssembly.Module(Buffer.from(COMPILED_KERNEL, "base64"));
  return new WebAssembly.Instance(compiled, { host: { memory } }).exports as typeof ENTRY_POINTS;
}
