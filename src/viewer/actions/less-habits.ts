// What fingers that know less will type.
import type { StartCommand } from "../../output/less-commands.js";
import type { Context, HostContext } from "../context.js";
import { askForKey } from "../modes/question.js";
import { toggleNumbers, toggleWrap } from "./display.js";
import { follow } from "./follow.js";
import { goToLine } from "./go-to.js";
import { goToEnd } from "./move.js";
import { quit } from "./quit.js";
import { startSearch } from "./search.js";

export function askForOption(context: Context): void {
  const { state } = context;
  askForKey(state, "- then S chops or wraps lines, and N numbers them", ({ name }) => {
    if (name === "S") toggleWrap(context);
    else if (name === "N" || name === "n") toggleNumbers(context);
    else if (name === "i" || name === "I") context.say("case counts only in a pattern that has a capital");
    else context.say("of less's options there are -S and -N");
    // less wants Enter after an option.
    state.nextOffer = "skip Enter";
  });
}

export function askForSecondZ(context: HostContext): void {
  askForKey(context.state, "Z again quits", ({ name }) => {
    if (name === "Z") quit(context);
  });
}

export function runStartCommand(context: Context, command: StartCommand): void {
  if (command.kind === "line") goToLine(context, command.number);
  else if (command.kind === "search") searchFromEdge(context, command.text, command.isBackward);
  else if (command.kind === "follow") follow(context);
  else if (context.view.log.flow === "open") follow(context);
  else goToEnd(context);
}

/** A search backwards begins at the log's end. */
function searchFromEdge(context: Context, text: string, isBackward: boolean): void {
  if (isBackward) goToEnd(context);
  startSearch(context, text, { isBackward });
}
