import { drawBar } from "../frame/bar.js";
import type { State } from "../state.js";
import type { Key } from "../terminal/key-decoder.js";

/** Asks for one key. */
export function askForKey(state: State, question: string, onKey: (key: Key) => void): void {
  state.mode = {
    onKey: (key) => {
      state.mode = undefined;
      onKey(key);
    },
    drawLastRow: (columns) => ({ text: drawBar([{ text: question, rank: 0, loses: "start", isLoud: true }], columns) }),
  };
}
