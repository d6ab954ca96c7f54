import { RegexGuard, Usage } from "../regex/guard.js";
import { lazy } from "../support/lazy.js";
import type { Profile } from "./profile.js";

export interface Prompt {
  /** The prompt itself, without what was typed after it. */
  text: string;
  /** The profiles that it fits, the likeliest first. */
  profiles: string[];
}

/** Banners and prompts are short. */
export const LONGEST_CLUE = 256;
/** Free text that someone wrote about a port or a neighbour. */
const DESCRIPTION = /\b(?:description|descr?|comments?|remark|alias)\b/i;
/** What makes `name>` in a transcript a prompt, and not a quotation or an arrow. */
const DEVICE_COMMAND =
  /^\s*(?:$|(?:sh|sho|show|get|en|enable|conf|config|configure|term|terminal|exit|ping|ssh|telnet|diagnose|execute)\b)/;

/** Recognises devices by single lines. All that it knows of vendors comes from their profiles. */
export class Detector {
  private readonly hints: Map<Profile, RegExp[]>;
  private readonly usages = new Map<RegExp, Usage>();
  private readonly guard: RegexGuard;
  private readonly localHost = lazy.os().hostname().split(".")[0];

  constructor(
    private readonly profiles: Profile[],
    onWarning: (message: string) => void,
  ) {
    this.guard = new RegexGuard(({ name }) => onWarning(`${name}: this regex takes too long, and is now switched off`));
    this.hints = new Map(profiles.map((profile) => [profile, profile.detection.map(wholeWords)]));
  }

  /** The profile whose banner or version listing has this line. */
  findBanner(line: string): string | undefined {
    if (DESCRIPTION.test(line)) return undefined;
    const hasHint = (profile: Profile): boolean => this.hints.get(profile)?.some((hint) => hint.test(line)) ?? false;
    return this.profiles.find((profile) => hasHint(profile) || this.match(profile, profile.banners(), line))?.name;
  }

  /** `isTypedAt` says that someone typed at this line, which proves it a prompt whatever follows. */
  findPrompt(line: string, isTypedAt: boolean): Prompt | undefined {
    const fits = this.profiles.flatMap((profile) => {
      const text = this.match(profile, profile.prompts(), line);
      return text && (isTypedAt || DEVICE_COMMAND.test(line.slice(text.length))) ? [{ name: profile.name, text }] : [];
    });
    // zsh shows root `host# `, just as a switch does.
    if (fits.length === 0 || line.startsWith(`${this.localHost}# `)) return undefined;
    return { text: fits[0].text.trim(), profiles: fits.map(({ name }) => name) };
  }

  private match(profile: Profile, regexes: RegExp[], line: string): string | undefined {
    let found: string | undefined;
    const search = (): void => {
      for (const regex of regexes) {
        const usage = this.usages.get(regex) ?? new Usage(`${profile.path}: ${regex.source}`);
        this.usages.set(regex, usage);
        if (!usage.isOff) found ??= this.guard.exec(usage, regex, line, 0)?.[0];
      }
    };
    if (profile.isBundled || regexes.length === 0) search();
    else this.guard.run(search);
    return found;
  }
}

function wholeWords(hint: string): RegExp {
  const edge = (character: string | undefined): string => (/\w/.test(character ?? "") ? "\\b" : "");
  return new RegExp(edge(hint[0]) + hint.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&") + edge(hint.at(-1)), "i");
}
