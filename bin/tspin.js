#!/usr/bin/env node
import { createRequire } from "node:module";

// The bundle is CommonJS, which Node starts sooner than an ES module that imports its built-ins.
createRequire(import.meta.url)("../dist/start.cjs").start(process.argv.slice(2));
