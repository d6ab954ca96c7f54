// The way from a key to its action: through a prompt or panel, a count, and the table of keys.
import { takeCount, takeDigit } from "./actions/count.js";
import type { HostContext, OverviewContext, PromptContext } from "./context.js";
import { findBinding } from "./keys.js";
import type { Key } from "./terminal/key-decoder.js";

export interface KeyContext extends PromptContext, OverviewContext, HostContext {}

const ESC: Key = { name: "Esc", text: "" };

export function pressKey(context: KeyContext, key: Key): void {
  const { state } = context;
  // A sequence that has no name does nothing at all. It may be the terminal's answer to another program.
  if (key.name === "") return;
  if (key.afterEsc && state.mode === undefined) {
    // Outside a prompt, Alt with a letter is more likely Esc and then that letter, which a slow link has joined.
    for (const each of [ESC, key.afterEsc]) pressKey(context, each);
    return;
  }
  state.hasSeenKey = true;
  state.message = undefined;
  state.offer = state.nextOffer;
  state.nextOffer = undefined;
  const binding = findBinding(key.name);
  if (state.mode && !binding?.isGlobal) state.mode.onKey(key);
  else if (/^\d$/.test(key.name)) {
    const mayBeLevelKey = takeDigit(context, key.name);
    if (mayBeLevelKey) binding?.action(context);
  } else {
    const count = takeCount(context, binding?.takesCount === true);
    if (binding) binding.action(context, count);
    else
      context.say(
        key.name === "Paste" ? "to search for pasted text, press / first" : `no key ${key.name}: h lists the keys`,
      );
  }
}
