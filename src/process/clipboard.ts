import { spawnSync } from "node:child_process";
import { IS_MACOS } from "../support/system.js";

/** For Terminal.app, which ignores the sequence that copies. Under ssh this would be the wrong machine's clipboard. */
export function copyOnThisMachine(text: Buffer): void {
  const { SSH_CONNECTION, SSH_TTY } = process.env;
  if (!IS_MACOS || SSH_CONNECTION || SSH_TTY) return;
  // pbcopy takes the text's encoding from the locale.
  const env = { ...process.env, LC_ALL: "en_US.UTF-8" };
  spawnSync("pbcopy", { input: text, env, stdio: ["pipe", "ignore", "ignore"], timeout: 2000 });
}
