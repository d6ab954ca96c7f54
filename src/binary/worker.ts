// The entry of a thread in the single executable. Its data is the name of the bundle to run.
import { workerData } from "node:worker_threads";
import { loadEntry } from "./loader.js";

loadEntry(workerData);
