import { drawBar } from "../frame/bar.js";
import type { State } from "../state.js";
import type { Mode } from "./mode.js";

/** Asks for one key. Any but `y` is a no. */
export function askYesOrNo(state: State, question: string, onAnswer: (isYes: boolean) => void): Mode {
  return {
    onKey: ({ name }) => {
      state.mode = undefined;
      onAnswer(name.toLowerCase() === "y");
    },
    drawLastRow: (columns) => ({
      text: drawBar([{ text: `${question} (y/n)`, rank: 0, loses: "start", isLoud: true }], columns),
    }),
  };
}
