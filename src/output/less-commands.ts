/** What less takes on its command line after a plus: `+G`, `+F`, `+120`, `+/text` or `+?text`. */
export type StartCommand =
  | { kind: "end" }
  | { kind: "follow" }
  | { kind: "line"; number: number }
  | { kind: "search"; text: string; isBackward: boolean };

/** Nothing if the word is no such command. A control in the text would end less's prompt, and make keys of the rest. */
export function parseStartCommand(word: string): StartCommand | undefined {
  if (word === "+G") return { kind: "end" };
  if (word === "+F") return { kind: "follow" };
  if (/^\+\d{1,15}[gG]?$/.test(word)) return { kind: "line", number: Number.parseInt(word, 10) };
  const [, direction, text] = /^\+([/?])(\P{Cc}+)$/u.exec(word) ?? [];
  return text === undefined ? undefined : { kind: "search", text, isBackward: direction === "?" };
}
