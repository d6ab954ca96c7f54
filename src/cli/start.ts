// Loads the command's bundle with the bytecode that the build saved, which spares V8 from parsing it on every run.
// Another version of Node rejects that bytecode, and parses as usual.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

const BUNDLE = join(__dirname, "cli.cjs");
export const BYTECODE = join(__dirname, "cli.bytecode");

export function start(argv: string[]): Script {
  const cachedData = existsSync(BYTECODE) ? readFileSync(BYTECODE) : undefined;
  const source = `(function (module, require, __filename) {${readFileSync(BUNDLE, "utf8")}\n})`;
  const script = new Script(source, { filename: BUNDLE, cachedData });
  const bundle = { exports: {} as typeof import("./main.js") };
  script.runInThisContext()(bundle, require, BUNDLE);
  void bundle.exports.main(argv);
  return script;
}
