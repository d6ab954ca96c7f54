import { listThemeNames } from "../../config/theme/load-theme.js";
import type { Flag } from "../flags.js";

/** What a shell offers as a flag's value. */
export interface Offer {
  words: readonly string[];
  /** Several words may be joined by commas. */
  isList: boolean;
  /** What the shell adds by itself. It asks tspin for profiles each time, so that the user's own are there. */
  also?: "file" | "command" | "profile";
}

export function offerFor({ choices, completes, isRepeatable = false }: Flag): Offer {
  if (typeof completes === "object") return { words: completes.list, isList: isRepeatable };
  if (completes === "theme") return { words: listThemeNames(), isList: false, also: "file" };
  return { words: completes === "profile" ? ["auto"] : (choices ?? []), isList: false, also: completes };
}
