// Asks the terminal for its background with OSC 11. DA1 follows, which every terminal answers, so there is no wait for
// one that does not know the first question.
import { writeSync } from "node:fs";
import { attempt } from "../support/errors.js";
import { openKeyboard } from "./keyboard.js";

export interface Question {
  /** Red, green and blue, from 0 to 255. It is set once the terminal has told them. */
  background?: [number, number, number];
  /** Settles when the last answer has come, or a key has, or `stop` is called. The terminal's modes are then as they were. */
  over: Promise<void>;
  stop(): void;
}

const QUESTIONS = "\x1b]11;?\x1b\\\x1b[c";
const COLOR = /\x1b\]11;rgba?:([\da-f]+)\/([\da-f]+)\/([\da-f]+)/i;
const LAST_ANSWER = /\x1b\[\?[\d;]*c$/;
/** In raw mode these keys are bytes. */
const SIGNALS: Record<string, NodeJS.Signals> = { "\x03": "SIGINT", "\x1a": "SIGTSTP", "\x1c": "SIGQUIT" };

/** Nothing if keys are waiting, since the answers could be read only by taking those. */
export async function askBackground(): Promise<Question | undefined> {
  const keyboard = openKeyboard();
  if (keyboard === undefined) return undefined;
  let onOver = (): void => {};
  const stop = (): void => {
    if (!keyboard.destroyed) keyboard.setRawMode(false).destroy();
    onOver();
  };
  const over = new Promise<void>((resolve) => {
    onOver = resolve;
  });
  const question: Question = { over, stop };
  if (!keyboard.setRawMode(true).isRaw || (await hasWaitingKeys())) {
    stop();
    return undefined;
  }
  let answers = "";
  keyboard.on("end", stop).on("data", (bytes) => {
    answers += bytes.toString("latin1");
    const color = COLOR.exec(answers)?.slice(1);
    question.background = color?.map((hex) =>
      Math.round((255 * Number.parseInt(hex, 16)) / (16 ** hex.length - 1)),
    ) as Question["background"];
    if (LAST_ANSWER.test(answers) || !answers.includes("\x1b")) stop();
    if (SIGNALS[answers.slice(-1)]) process.kill(process.pid, SIGNALS[answers.slice(-1)]);
  });
  attempt(() => writeSync(1, QUESTIONS));
  return question;
}

/** Node cannot look at input without taking it. But a stream with no room to read into fails as soon as there is any. */
async function hasWaitingKeys(): Promise<boolean> {
  const options = { onread: { buffer: Buffer.alloc(0), callback: () => false } };
  const probe = openKeyboard(options)?.resume();
  // The first turn may have polled already.
  for (let turn = 0; turn < 3; turn++) await new Promise((resolve) => setImmediate(resolve));
  const hasFailed = probe?.destroyed !== false;
  probe?.destroy();
  return hasFailed;
}
