import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { compileKernel } from "../../scripts/wasm/compile-kernel.js";
import { file } from "../helpers/files.js";

async function compile(source) {
  const entry = file("index.ts", 'import { f } from "./f.js";\nexport const ENTRY_POINTS = { f };');
  writeFileSync(join(dirname(entry), "f.ts"), source);
  const memory = new WebAssembly.Memory({ initial: 1 });
  return (await WebAssembly.instantiate(await compileKernel(entry), { host: { memory } })).instance.exports.f;
}

test("operators and statements mean what they do in JavaScript", async () => {
  const body = `
    let sum = (a && b) + (a || b) * 3 + Math.min(a, b) - Math.max(a, -b) + (~a ^ (b << 2)) + (a >> 1) + a++ + --b;
    for (const item of LIST) {
      switch (item) {
        case 1: continue;
        default: sum += 100;
        case 2: sum *= 2; break;
      }
      if (!(a > 0 && b > 0) || a === b) sum -= "xyz".charCodeAt(item & 1) + LIST.length;
    }
    do sum = sum > 0 ? sum - 7 : sum; while (sum > 50);
    return sum;`;
  const compiled = await compile(`const LIST = [1, 2, 5];\nexport function f(a: number, b: number): number {${body}}`);
  const source = new Function("LIST", "a", "b", body).bind(null, [1, 2, 5]);
  const pairs = [-70, -1, 0, 1, 2, 300].flatMap((a, _, all) => all.map((b) => [a, b]));
  expect(pairs.map(([a, b]) => compiled(a, b))).toEqual(pairs.map(([a, b]) => source(a, b)));
});

test.each(["a / 2", '"x" === NAME ? 1 : 0', "[a].length", "Math.floor(a)"])(
  "%s stops the build, with its line",
  async (expression) => {
    await expect(
      compile(`const NAME: string = "x";\nexport function f(a: number): number { return ${expression}; }`),
    ).rejects.toThrow("f.ts:2: the kernel cannot use");
  },
);
