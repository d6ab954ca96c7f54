// Joins masked messages into patterns. Drain (He, Zhu, Zheng and Lyu, ICWS 2017) joins two messages as soon as they are
// alike enough. Here all messages are at hand, and a word is a variable only once several others have been seen in its
// position. Each round masks such words, and then joins the groups that have become equal.
import { groupBy } from "./group-by.js";
import { findTokens, MinVariants, type Token } from "./tokens.js";

export interface Member<T> {
  message: T;
  /** The numbers of its words that are the pattern's constants. */
  constants: number[];
}

/** Messages that have the same tokens so far. */
interface Group<T> {
  tokens: Token[];
  /** A number for each token's text, or `VARIABLE`. */
  ids: number[];
  members: Member<T>[];
}

const VARIABLE = 0;
const MAX_ROUNDS = 6;
/** Words that vary together are told by being rarer than this among messages that are otherwise the same. */
const MIN_ALIKE = 5;
/** A word is also rare if another word of its message is this many times as common. */
const RARITY = 8;

export function cluster<T extends { parts: string[] }>(messages: readonly T[]): Member<T>[][] {
  const idsByText = new Map([["", VARIABLE]]);
  const idOf = ({ text }: Token): number => {
    const id = idsByText.get(text) ?? idsByText.size;
    idsByText.set(text, id);
    return id;
  };
  const toGroup = (message: T): Group<T> => {
    const tokens = findTokens(message.parts);
    const constants = tokens.filter(({ text }) => text !== "").map(({ word }) => word);
    return { tokens, ids: tokens.map(idOf), members: [{ message, constants }] };
  };
  let groups = joinEqual(messages.map(toGroup));
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const hasMasked = maskSingleWords(groups) || maskRareWords(groups);
    if (!hasMasked) break;
    groups = joinEqual(groups);
  }
  return groups.map(({ members }) => members);
}

function joinEqual<T>(groups: Group<T>[]): Group<T>[] {
  return [...groupBy(groups, ({ ids }) => ids.join()).values()].map((equal) =>
    equal.length === 1 ? equal[0] : { ...equal[0], members: equal.flatMap(({ members }) => members) },
  );
}

function groupByLength<T>(groups: Group<T>[]): Iterable<Group<T>[]> {
  return groupBy(groups, ({ ids }) => ids.length).values();
}

/** Masks a word where groups differ in it alone. Returns whether any changed. */
function maskSingleWords<T>(groups: Group<T>[]): boolean {
  const toMask = new Map<Group<T>, number[]>();
  for (const peers of groupByLength(groups)) {
    if (peers.length === 1) continue;
    const sums = peers.map(({ ids }) => ids.reduce((sum, id, position) => (sum + hashToken(id, position)) | 0, 0));
    for (const position of peers[0].ids.keys()) {
      const varying = findAlike(peers, sums, position).flatMap((alike) => chooseVarying(alike, position));
      for (const group of varying) toMask.set(group, [...(toMask.get(group) ?? []), position]);
    }
  }
  for (const [group, positions] of toMask) mask(group, positions);
  return toMask.size > 0;
}

/** Sets of groups that are the same but for `position`. Most groups are in none, which their sum of hashes shows. */
function findAlike<T>(peers: Group<T>[], sums: number[], position: number): Group<T>[][] {
  const sumsOfRest = Int32Array.from(sums);
  for (let i = 0; i < peers.length; i++) sumsOfRest[i] -= hashToken(peers[i].ids[position], position);
  const sorted = sumsOfRest.slice().sort();
  const repeated = new Set<number>();
  for (let i = 1; i < sorted.length; i++) if (sorted[i] === sorted[i - 1]) repeated.add(sorted[i]);
  if (repeated.size === 0) return [];
  const candidates = peers.filter((group, i) => repeated.has(sumsOfRest[i]) && !group.tokens[position].isOutcome);
  const sets = groupBy(candidates, ({ ids }) => ids.with(position, VARIABLE).join());
  return [...sets.values()].filter(({ length }) => length > 1);
}

/** Those of `alike` whose word at `position` is a variable. */
function chooseVarying<T>(alike: Group<T>[], position: number): Group<T>[] {
  const withWord = alike.filter(({ ids }) => ids[position] !== VARIABLE);
  const sharedWords = countConstants(withWord[0].ids) - 1;
  if (sharedWords === 0) return [];
  const minima = withWord.map(({ tokens }) => tokens[position].minVariants);
  // A number or an id in the same position shows it to be a variable.
  const hasSureVariable = withWord.length < alike.length;
  if (hasSureVariable && withWord.length < Math.max(MinVariants.Constant, minima[0])) {
    const yields = (minimum: MinVariants): boolean =>
      minimum === MinVariants.Value || (minimum === MinVariants.Word && sharedWords > 1);
    return withWord.filter((_, i) => yields(minima[i]));
  }
  const median = minima.sort((a, b) => a - b)[minima.length >> 1];
  const needed = sharedWords > 1 ? median : 2 * median;
  return withWord.length >= needed ? withWord : [];
}

/** Masks words that vary together, as in "ann from Paris" and "bob from Rome". Returns whether any changed. */
function maskRareWords<T>(groups: Group<T>[]): boolean {
  let hasMasked = false;
  for (const peers of groupByLength(groups)) {
    if (peers.length < MIN_ALIKE) continue;
    const counts = peers[0].ids.map((_, position) => countIds(peers, position));
    for (const alike of groupBy(peers, (group) => withoutRareWords(group, counts).join()).values()) {
      if (alike.length < MIN_ALIKE) continue;
      const [model] = alike;
      const varies = (position: number): boolean => alike.some(({ ids }) => ids[position] !== model.ids[position]);
      const positions = [...model.ids.keys()].filter(varies);
      const sharedWords = countConstants(withoutRareWords(model, counts));
      const hasEnoughVariants = positions.every((position) => alike.length >= model.tokens[position].minVariants);
      if (sharedWords < Math.max(2, positions.length) || !hasEnoughVariants) continue;
      for (const group of alike) mask(group, positions);
      hasMasked = true;
    }
  }
  return hasMasked;
}

function countIds<T>(groups: Group<T>[], position: number): Map<number, number> {
  const counts = new Map<number, number>();
  for (const { ids } of groups) counts.set(ids[position], (counts.get(ids[position]) ?? 0) + 1);
  return counts;
}

/** `counts` has, for each position, how many groups have each id there. */
function withoutRareWords<T>({ ids, tokens }: Group<T>, counts: Map<number, number>[]): number[] {
  const frequencies = ids.map((id, position) => (id === VARIABLE ? 0 : (counts[position].get(id) ?? 0)));
  const enough = Math.max(MIN_ALIKE, Math.max(...frequencies) / RARITY);
  return ids.map((id, position) => (frequencies[position] >= enough || tokens[position].isOutcome ? id : VARIABLE));
}

/** A group keeps one constant at least. Variables that come to stand side by side become one token. */
function mask<T>(group: Group<T>, positions: number[]): void {
  const { tokens, ids } = group;
  const masked = ids.map((id, position) => (positions.includes(position) ? VARIABLE : id));
  if (countConstants(masked) === 0) return;
  const ofConstants = masked.filter((_, position) => ids[position] !== VARIABLE);
  for (const member of group.members) member.constants = member.constants.filter((_, i) => ofConstants[i] !== VARIABLE);
  const startsToken = (_: unknown, position: number): boolean =>
    masked[position] !== VARIABLE || masked[position - 1] !== VARIABLE;
  group.tokens = tokens.filter(startsToken);
  group.ids = masked.filter(startsToken);
}

function countConstants(ids: number[]): number {
  return ids.reduce((count, id) => count + Number(id !== VARIABLE), 0);
}

function hashToken(id: number, position: number): number {
  const mixed = Math.imul(id * 64 + position, 0x2c1b3c6d);
  return Math.imul(mixed ^ (mixed >>> 15), 0x297a2d39);
}
