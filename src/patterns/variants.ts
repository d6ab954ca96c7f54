import type { Member } from "./cluster.js";
import { groupBy } from "./group-by.js";
import type { MaskedMessage } from "./masked-message.js";

/** Messages of one pattern that are the same but for the words in `wildcards`. */
export interface Variants {
  messages: MaskedMessage[];
  wildcards: number[];
}

export function findVariants(members: Member<MaskedMessage>[]): Variants[] {
  const groups = groupBy(members, ({ message, constants }) => `${message.separators} ${constants}`);
  return [...groups.values()].map((group) => {
    const messages = group.map(({ message }) => message);
    const [{ hashes }] = messages;
    const varies = (word: number): boolean =>
      messages.some((message) => message.hashes[word] !== hashes[word] || message.wildcards.includes(word));
    return { messages, wildcards: [...hashes.keys()].filter(varies) };
  });
}
