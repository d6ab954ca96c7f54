import { groupBy, type Member } from "./cluster.js";
import type { Shape } from "./shape.js";

/** Shapes of one pattern that are the same but for the words in `open`. */
export interface Family {
  shapes: Shape[];
  open: number[];
}

export function findFamilies(members: Member<Shape>[]): Family[] {
  return [...groupBy(members, ({ shape, constants }) => `${shape.frame} ${constants}`).values()].map((family) => {
    const shapes = family.map(({ shape }) => shape);
    const [{ hashes }] = shapes;
    const varies = (word: number): boolean =>
      shapes.some((shape) => shape.hashes[word] !== hashes[word] || shape.open.includes(word));
    return { shapes, open: [...hashes.keys()].filter(varies) };
  });
}
