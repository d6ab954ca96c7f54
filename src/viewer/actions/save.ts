import { closeSync, openSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { statDescriptor, statPath } from "../../input/file-stats.js";
import { isStdin } from "../../input/open-input.js";
import { attempt, describeError } from "../../support/errors.js";
import { lazy } from "../../support/lazy.js";
import type { HostContext, PromptContext } from "../context.js";
import { count, percent } from "../frame/numbers.js";
import { openPrompt } from "../modes/prompt.js";
import { askForKey } from "../modes/question.js";
import { type MayWait, PENDING } from "../pending.js";
import { PlainCopy } from "../plain-copy.js";
import type { Span } from "../scan/line-reader.js";
import { findRangeSpan } from "./current-record.js";

/** For how long it writes before keys get their turn. */
const TURN_MS = 8;

export function askWhereToSave(context: PromptContext & HostContext): void {
  const { state, view } = context;
  const onEnter = (name: string): void => {
    const path = name.startsWith("~/") ? join(lazy.os().homedir(), name.slice(2)) : name;
    const refuse = (reason: string): void => context.say(`not saved: ${reason}`);
    const begin = (flags: string): void => {
      try {
        save(context, name, openSync(path, flags));
      } catch (error) {
        refuse(`${name}: ${describeError(error)}`);
      }
    };
    const existing = attempt(() => statPath(path));
    const onAnswer = (key: { name: string }): void =>
      /^y$/i.test(key.name) ? begin("w") : refuse(`${name} is as it was`);
    if (name === "") refuse("no name was given");
    else if (isInput(context, existing?.id)) refuse(`${name} is an input`);
    else if (isInput(context, attempt(() => statPath(dirname(path)))?.id))
      refuse(`${name} is in a folder that is read`);
    else if (existing === undefined) begin("wx");
    else if (existing.isFile) askForKey(state, `${name} exists. Overwrite it? (y/n)`, onAnswer);
    else refuse(`${name} is not a plain file`);
  };
  const allOrKept = view.kept ? "what the filters keep" : "the whole log";
  const hint = `a file for ${state.rangeStart === undefined ? allOrKept : "the range"}`;
  openPrompt(context, { label: "Save as: ", hint, history: "save", onEnter });
}

/** By identity, so that no link or other spelling gets past. The file in place may have been renamed since. */
function isInput({ setup, view: { log } }: HostContext, id: string | undefined): boolean {
  const inputs = setup.inputs.map((path) => attempt(() => (isStdin(path) ? statDescriptor(0) : statPath(path))));
  return id !== undefined && [...inputs, log.file && statDescriptor(log.file.fd)].some((stats) => stats?.id === id);
}

/** It saves by the filters of this moment, and up to the log's present end, or that of files still being read. */
function save(context: HostContext, name: string, fd: number): void {
  const { state, jumps, scrolls } = context;
  const { kept, generation, log } = context.view;
  // The keys before this one may have yet to make the range.
  const awaitsMoves = state.rangeStart !== undefined || jumps.isWaiting;
  let copy: PlainCopy | undefined;
  const takeRange = (): MayWait<Span | undefined> => {
    if (awaitsMoves && (jumps.isWaiting || scrolls.isWaiting)) throw PENDING;
    const span = findRangeSpan(context);
    if (span === undefined && log.flow === "loading") throw PENDING;
    state.rangeStart = undefined;
    return span;
  };
  const writeAll = (): MayWait<number> => {
    const { view } = context;
    if (view.generation !== generation) throw new Error("the log has changed");
    copy ??= new PlainCopy(view, takeRange());
    for (const deadline = performance.now() + TURN_MS; performance.now() < deadline; ) {
      const bytes = copy.next(kept && view.indexFor(kept.query));
      if (bytes === undefined) return copy.lines;
      writeFileSync(fd, bytes);
    }
    context.refreshAtOnce();
    throw PENDING;
  };
  const finish = (message: string): void => {
    attempt(() => closeSync(fd));
    context.say(message);
  };
  const giveUp = (reason: string): void => {
    finish(`${name} is incomplete: ${reason}`);
    context.setup.onLoss(`${name} is incomplete: ${reason}`);
  };
  const step = (): MayWait<void> => {
    try {
      finish(`saved ${count(writeAll(), "line")} to ${name}`);
    } catch (error) {
      if (error === PENDING) throw error;
      giveUp(describeError(error));
    }
  };
  context.backgroundTasks.add(step, {
    activity: () => `saving ${percent(copy?.progress ?? 0)}: Esc cancels`,
    onDropped: () => giveUp("saving was cancelled"),
  });
}
