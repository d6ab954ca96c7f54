export type { Location as Place } from "./masked-message.js";
