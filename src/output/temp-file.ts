export { createTempFile } from "../support/temp-file.js";
