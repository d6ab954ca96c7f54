import { Level, WORDS_OF_LEVEL } from "../abi/levels.js";

export const LEVEL_NAMES = ["trace", "debug", "info", "warn", "error", "fatal"] as const;
export type LevelName = (typeof LEVEL_NAMES)[number];

export function findLevelName(level: Level): LevelName | undefined {
  return level === Level.None ? undefined : LEVEL_NAMES[level - 1];
}

export const LEVEL_WORDS: Readonly<Record<string, Level>> = Object.fromEntries(
  WORDS_OF_LEVEL.flatMap((words, level) => words.map((word) => [word, level])),
);
