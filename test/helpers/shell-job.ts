import { spawn } from "node:child_process";
import { onTestFinished } from "vitest";
import { uncolor } from "./colors.js";
import { environment } from "./command.js";

/** A running script that ends in `exec`, for a tspin with limits or redirections. */
export function startInShell(script, cwd) {
  const child = spawn("bash", ["-c", script], { cwd, env: environment() });
  onTestFinished(() => void child.kill("SIGKILL"));
  const output = { stdout: "", stderr: "" };
  for (const name of Object.keys(output)) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  return { child, text: () => uncolor(output.stdout), stderr: () => output.stderr };
}
