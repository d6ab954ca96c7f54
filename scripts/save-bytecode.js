// Saves the bytecode of the whole viewer, and of all that highlighting one log runs. See src/cli/start.ts.
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { setFlagsFromString } from "node:v8";

/** @type {typeof import("../src/cli/start.js")} */
const { start, compile, saveBytecode } = createRequire(import.meta.url)("../dist/start.cjs");
for (const name of ["cli", "viewer"]) rmSync(`dist/${name}.bytecode`, { force: true });

// The viewer cannot be run without a terminal. V8 accepts bytecode only with the flags that it was saved with.
setFlagsFromString("--no-lazy");
const viewer = compile("viewer");
setFlagsFromString("--lazy");
saveBytecode("viewer", viewer);

const command = start(["--print", "--theme", "default", "example-logs/tour.log"]);
process.on("exit", () => saveBytecode("cli", command));
