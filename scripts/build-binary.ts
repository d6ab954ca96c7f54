// npm run build:binary -- [TARGET]...
import { buildExecutable } from "./release/executable.js";
import { chooseTargets } from "./release/targets.js";

for (const target of chooseTargets(process.argv.slice(2))) console.log(buildExecutable(target).path);
