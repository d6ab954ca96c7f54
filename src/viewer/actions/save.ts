import { closeSync, openSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { statDescriptor, statPath } from "../../input/file-stats.js";
import { isStdin } from "../../input/open-input.js";
import { attempt, describeError } from "../../support/errors.js";
import { lazy } from "../../support/lazy.js";
import { count, percent } from "../frame/status-line.js";
import { Prompt } from "../modes/prompt.js";
import { askYesOrNo } from "../modes/question.js";
import { PENDING } from "../pending.js";
import { PlainCopy } from "../plain-copy.js";
import type { Viewer } from "../viewer.js";

/** For how long it writes before keys get their turn. */
const TURN_MS = 8;

export function askWhereToSave(viewer: Viewer): void {
  const { state, view } = viewer;
  const onEnter = (name: string): void => {
    const path = name.startsWith("~/") ? join(lazy.os().homedir(), name.slice(2)) : name;
    const refuse = (reason: string): void => viewer.say(`not saved: ${reason}`);
    const begin = (flags: string): void => {
      try {
        save(viewer, name, openSync(path, flags));
      } catch (error) {
        refuse(`${name}: ${describeError(error)}`);
      }
    };
    const existing = attempt(() => statPath(path));
    const onAnswer = (isYes: boolean): void => (isYes ? begin("w") : refuse(`${name} is as it was`));
    if (name === "") refuse("no name was given");
    else if (isInput(viewer, existing?.id)) refuse(`${name} is an input`);
    else if (isInput(viewer, attempt(() => statPath(dirname(path)))?.id)) refuse(`${name} is in a folder that is read`);
    else if (existing === undefined) begin("wx");
    else if (existing.isFile) viewer.open(askYesOrNo(state, `${name} exists. Overwrite it?`, onAnswer));
    else refuse(`${name} is not a plain file`);
  };
  const hint = view.kept ? "a file for what the filters keep" : "a file for the whole log";
  viewer.open(new Prompt(state, { label: "Save as: ", hint, history: "save", onEnter }));
}

/** By identity, so that no link or other spelling gets past. The file in place may have been renamed since. */
function isInput({ setup, log }: Viewer, id: string | undefined): boolean {
  const inputs = setup.inputs.map((path) => attempt(() => (isStdin(path) ? statDescriptor(0) : statPath(path))));
  return id !== undefined && [...inputs, log.file && statDescriptor(log.file.fd)].some((stats) => stats?.id === id);
}

/** It saves by the filters of this moment, and up to the log's present end, or that of files still being read. */
function save(viewer: Viewer, name: string, fd: number): void {
  const { log, chores } = viewer;
  const { filters, kept, edition } = viewer.view;
  let copy: PlainCopy | undefined;
  /** Returns how it ended, once it has. */
  const writeSome = (): string | undefined => {
    if (viewer.view.edition !== edition) throw new Error("the log has changed");
    copy ??= new PlainCopy(log.store);
    for (const deadline = performance.now() + TURN_MS; performance.now() < deadline; ) {
      const bytes = copy.next(kept && viewer.view.select(undefined, filters));
      if (bytes === undefined) return `saved ${count(copy.lines, "line")} to ${name}`;
      writeFileSync(fd, bytes);
    }
    viewer.refreshAtOnce();
    return undefined;
  };
  const finish = (message: string): void => {
    attempt(() => closeSync(fd));
    viewer.say(message);
  };
  const giveUp = (reason: string): void => {
    finish(`${name} is incomplete: ${reason}`);
    viewer.setup.onLoss(`${name} is incomplete: ${reason}`);
  };
  const step = (): void => {
    viewer.activity = () => `saving ${percent(copy?.progress ?? 0)}: Esc cancels`;
    try {
      const outcome = copy === undefined && log.flow === "loading" ? undefined : writeSome();
      if (outcome === undefined) throw PENDING;
      finish(outcome);
    } catch (error) {
      if (error === PENDING) throw error;
      giveUp(describeError(error));
    }
  };
  chores.add(step, () => giveUp("saving was cancelled"));
}
