import type { Context, PromptContext } from "../context.js";
import { openPrompt } from "../modes/prompt.js";
import { createPin } from "../pins.js";
import { parsePattern } from "../typed-pattern.js";

export function askForPin(context: PromptContext): void {
  const onEnter = (text: string): void => {
    if (text === "") context.state.pins = [];
    else togglePin(context, text);
  };
  openPrompt(context, { label: "+", hint: "a pattern to colour; nothing clears", history: "search", onEnter });
}

/** The same pattern again takes its colour away. */
export function togglePin({ state }: Context, typed: string): void {
  const others = state.pins.filter(({ matcher }) => matcher.pattern.typed !== typed);
  const wasOn = state.pins.some((pin) => pin.isOn && !others.includes(pin));
  state.pins = wasOn ? others : [...others, createPin(parsePattern(typed), others)];
}
