import { isAscii } from "node:buffer";
import { dirname } from "node:path";
import { Script } from "node:vm";

/** Compiles a CommonJS bundle. Saved bytecode fits only a script that was made here, from the same code. */
export function compileBundle(filename: string, code: Buffer, cachedData: Buffer | undefined): Script {
  const text = code.toString(isAscii(code) ? "latin1" : "utf8");
  return new Script(`(function (module, require, __filename, __dirname) {${text}\n})`, { filename, cachedData });
}

/** Returns the bundle's exports. */
export function runBundle(filename: string, script: Script, load: (id: string) => unknown): unknown {
  const bundle = { exports: {} };
  script.runInThisContext()(bundle, load, filename, dirname(filename));
  return bundle.exports;
}
