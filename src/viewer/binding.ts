import type { Action, HostContext, OverviewContext, PromptContext } from "./context.js";

export interface Binding {
  /** The help names the first. */
  keys: string[];
  /** Without it, the key shares the help's row with the one before it. */
  help?: string;
  action: Action<PromptContext & OverviewContext & HostContext>;
  /** It is a motion, before which digits are a count. */
  takesCount?: boolean;
  /** It works at a prompt and in a panel too. */
  isGlobal?: boolean;
}

export interface KeyGroup {
  title: string;
  bindings: Binding[];
}
