import { withoutKeySequences } from "./echo-tracker.js";

const SECRET_PROMPT = /\b(?:password|passphrase|passcode|secret|pin)\b[^\n]*:\s*$/i;

/** `--local-echo`: what a device that echoes nothing should have sent back. */
export class LocalEcho {
  private columns = 0;

  echo(keys: string, currentLine: string): string {
    const isSecret = SECRET_PROMPT.test(currentLine);
    return [...withoutKeySequences(keys)].map((key) => this.echoKey(key, isSecret)).join("");
  }

  private echoKey(key: string, isSecret: boolean): string {
    if (key === "\r" || key === "\n") {
      this.columns = 0;
      return "\r\n";
    }
    const isErase = key === "\x7f" || key === "\b";
    if (isSecret || (isErase ? this.columns === 0 : key < " ")) return "";
    this.columns += isErase ? -1 : 1;
    return isErase ? "\b \b" : key;
  }
}
