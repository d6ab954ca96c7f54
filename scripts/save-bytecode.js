// Highlights a log once, and saves the bytecode of all that this ran. See src/cli/start.ts.
import { rmSync } from "node:fs";
import { createRequire } from "node:module";

/** @type {typeof import("../src/cli/start.js")} */
const { start, saveBytecode, CACHE } = createRequire(import.meta.url)("../dist/start.cjs");
rmSync(CACHE, { force: true });
const script = start(["--print", "--theme", "default", "example-logs/tour.log"]);
process.on("exit", () => saveBytecode(script));
