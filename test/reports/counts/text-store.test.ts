import { expect, test } from "vitest";
import { TextStore } from "../../../src/reports/counts/text-store.js";

test("texts are read back from the temp file, also once the forgotten ones have been cleared out", () => {
  const textOf = (index) => Buffer.alloc(index % 7 === 0 ? 400_000 : 60_000, `text ${index};`);
  const count = 1400;
  const store = new TextStore(count);
  for (let index = 0; index < count; index++) store.set(index, textOf(index));
  const kept = [0, 1, 2, 7, 700, 701, count - 1];
  for (const [to, from] of kept.entries()) store.move(from, to);
  const listWrong = () => kept.filter((from, index) => !store.get(index).equals(textOf(from)));
  expect(listWrong()).toEqual([]);
  store.compact(kept.length);
  expect(listWrong()).toEqual([]);
  store.close();
});
