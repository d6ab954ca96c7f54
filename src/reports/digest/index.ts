// What the command uses. It is a bundle of its own, with its own kernel, so that other runs read none of it.

export { writeCount } from "../text/plain-text.js";
export { Digest } from "./digest.js";
export { MAX_DIGEST_BYTES } from "./remarks.js";
