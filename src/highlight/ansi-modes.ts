export const ANSI_MODES = ["keep", "override", "strip"] as const;
export type AnsiMode = (typeof ANSI_MODES)[number];
