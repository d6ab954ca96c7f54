import type { Keywords, Rule } from "../../highlight/rules/rule.js";
import type { Style } from "../../highlight/styles/style.js";
import type { Role } from "../../kernel/index.js";
import type { ReadSettings } from "../../records/read-settings.js";

/** What one theme file says. */
export interface Theme {
  styles: Map<Role, Style>;
  /** These beat `styles`, wherever they stand in the file. `null` leaves the part plain. */
  forcedStyles: Map<Role, Style | null>;
  /** The name or the path of the theme that it is laid over. */
  base?: string;
  /** What is laid over it where the look is in force. */
  withLook?: Theme;
  quote?: number;
  keywords: Keywords[];
  regexes: Rule[];
  reading?: ReadSettings;
  /** `Group` flags. */
  disabledGroups: number;
}

/** What a key does: it styles some roles, or something else. */
export type Setter = readonly Role[] | ((theme: Theme, value: unknown) => void);
