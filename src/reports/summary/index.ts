// What the command uses. It is a bundle of its own, with its own kernel, so that other runs read none of it.
export { BaselineLearner } from "../../filter/baseline/learner.js";
export { hasUnicode } from "../text/chart.js";
export { writeCount } from "../text/plain-text.js";
export { Tally } from "./tally.js";
export { writeJson } from "./write-json.js";
export { writeText } from "./write-text.js";
