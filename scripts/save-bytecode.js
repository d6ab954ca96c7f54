// Highlights a log once, and saves the bytecode of all that this ran. See src/cli/start.ts.
import { rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";

const { start, BYTECODE } = createRequire(import.meta.url)("../dist/start.cjs");
rmSync(BYTECODE, { force: true });
const script = start(["--print", "--theme", "default", "example-logs/tour.log"]);
process.on("exit", () => writeFileSync(BYTECODE, script.createCachedData()));
