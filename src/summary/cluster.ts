// Joins shapes into patterns. Drain (He, Zhu, Zheng and Lyu, ICWS 2017) joins two messages as soon as they are alike
// enough. Here all shapes are at hand, and a word is a variable only once several others have been seen in its place.
import { Doubt, findSlots, type Slot } from "./slots.js";

export interface Member<T> {
  shape: T;
  /** The numbers of its words that are the pattern's constants. */
  constants: number[];
}

interface Group<T> {
  slots: Slot[];
  /** Of each slot's text; 0 for variables. */
  ids: number[];
  members: Member<T>[];
}

const MAX_ROUNDS = 6;
/** Words that vary together are told by being rarer than this among messages that are otherwise the same. */
const MIN_ALIKE = 5;

export function cluster<T extends { parts: string[] }>(shapes: readonly T[]): Member<T>[][] {
  const ids = new Map([["", 0]]);
  const idOf = ({ text }: Slot): number => ids.get(text) ?? ids.set(text, ids.size).size - 1;
  let groups = joinEqual(
    shapes.map((shape): Group<T> => {
      const slots = findSlots(shape.parts);
      const constants = slots.filter(({ text }) => text !== "").map(({ word }) => word);
      return { slots, ids: slots.map(idOf), members: [{ shape, constants }] };
    }),
  );
  for (let round = 0; round < MAX_ROUNDS; round++) {
    if (!openSingleWords(groups) && !openRareWords(groups)) break;
    groups = joinEqual(groups);
  }
  return groups.map(({ members }) => members);
}

function joinEqual<T>(groups: Group<T>[]): Group<T>[] {
  return [...groupBy(groups, ({ ids }) => ids.join()).values()].map((equal) =>
    equal.length === 1 ? equal[0] : { ...equal[0], members: equal.flatMap(({ members }) => members) },
  );
}

/** Where groups differ in one place only. Returns whether any changed. */
function openSingleWords<T>(groups: Group<T>[]): boolean {
  const openings = new Map<Group<T>, number[]>();
  for (const peers of groupBy(groups, ({ ids }) => ids.length).values()) {
    if (peers.length === 1) continue;
    const sums = peers.map(({ ids }) => ids.reduce((sum, id, place) => (sum + weigh(id, place)) | 0, 0));
    for (const place of peers[0].ids.keys()) {
      for (const family of findAlike(peers, sums, place))
        for (const group of chooseVarying(family, place)) openings.set(group, [...(openings.get(group) ?? []), place]);
    }
  }
  for (const [group, places] of openings) open(group, places);
  return openings.size > 0;
}

/** Groups that are the same but for `place`. Most have no such peer, and cost no more than a look at their sum. */
function findAlike<T>(peers: Group<T>[], sums: number[], place: number): Iterable<Group<T>[]> {
  const keys = Int32Array.from(sums);
  for (let i = 0; i < keys.length; i++) keys[i] -= weigh(peers[i].ids[place], place);
  const sorted = keys.slice().sort();
  const repeated = new Set<number>();
  for (let i = 1; i < sorted.length; i++) if (sorted[i] === sorted[i - 1]) repeated.add(sorted[i]);
  const suspects = repeated.size === 0 ? [] : peers.filter((_, i) => repeated.has(keys[i]));
  return [...groupBy(suspects, ({ ids }) => ids.with(place, 0).join()).values()].filter(({ length }) => length > 1);
}

/** Those of `family` whose word at `place` is a variable. */
function chooseVarying<T>(family: Group<T>[], place: number): Group<T>[] {
  const words = family.filter(({ ids }) => ids[place] !== 0);
  const others = countConstants(words[0].ids) - 1;
  if (others === 0) return [];
  const doubts = words.map(({ slots }) => slots[place].doubt);
  // A number or an id in the same place shows it to be a variable.
  if (words.length < family.length && words.length < Doubt.Constant)
    return words.filter((_, i) => doubts[i] !== Doubt.Constant && (others > 1 || doubts[i] === Doubt.Value));
  const needed = doubts.sort((a, b) => a - b)[doubts.length >> 1];
  return words.length >= (others > 1 ? needed : 2 * needed) ? words : [];
}

/** Where several words vary together, as in "ann from Paris" and "bob from Rome". */
function openRareWords<T>(groups: Group<T>[]): boolean {
  let hasOpened = false;
  for (const peers of groupBy(groups, ({ ids }) => ids.length).values()) {
    if (peers.length < MIN_ALIKE) continue;
    const counts = peers[0].ids.map((_, place) => {
      const ofPlace = new Map<number, number>();
      for (const { ids } of peers) ofPlace.set(ids[place], (ofPlace.get(ids[place]) ?? 0) + 1);
      return ofPlace;
    });
    const commonOf = ({ ids }: Group<T>): number[] => {
      const ofWords = ids.map((id, place) => (id === 0 ? 0 : (counts[place].get(id) ?? 0)));
      const enough = Math.max(MIN_ALIKE, Math.max(...ofWords) / 8);
      return ids.map((id, place) => (ofWords[place] >= enough ? id : 0));
    };
    for (const family of groupBy(peers, (group) => commonOf(group).join()).values()) {
      if (family.length < MIN_ALIKE) continue;
      const common = commonOf(family[0]);
      const places = [...common.keys()].filter((place) =>
        family.some(({ ids }) => ids[place] !== family[0].ids[place]),
      );
      const kept = countConstants(common);
      const isSure = (place: number): boolean => family.length >= family[0].slots[place].doubt;
      if (kept < 2 || kept < places.length || !places.every(isSure)) continue;
      for (const group of family) open(group, places);
      hasOpened = true;
    }
  }
  return hasOpened;
}

function open<T>(group: Group<T>, places: number[]): void {
  const { slots, ids } = group;
  const opened = ids.map((id, place) => (places.includes(place) ? 0 : id));
  if (countConstants(opened) === 0) return;
  const stays = opened.filter((_, place) => ids[place] !== 0);
  for (const member of group.members) member.constants = member.constants.filter((_, i) => stays[i] !== 0);
  const opensRun = (_: unknown, place: number): boolean => opened[place] !== 0 || opened[place - 1] !== 0;
  group.slots = slots.filter(opensRun);
  group.ids = opened.filter(opensRun);
}

function countConstants(ids: number[]): number {
  return ids.reduce((count, id) => count + Number(id !== 0), 0);
}

function weigh(id: number, place: number): number {
  const mixed = Math.imul(id * 64 + place, 0x2c1b3c6d);
  return Math.imul(mixed ^ (mixed >>> 15), 0x297a2d39);
}

export function groupBy<T, K>(items: readonly T[], keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
