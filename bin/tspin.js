#!/usr/bin/env node
// CommonJS, as the package.json beside it says: Node starts that sooner than an ES module.
require("../dist/start.cjs").start(process.argv.slice(2));
