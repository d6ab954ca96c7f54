import { type Detector, LONGEST_CLUE, type Prompt } from "./detector.js";
import { CLOSED, END_OF_LOGIN_WORDS, FAILED } from "./login-lines.js";
import type { CurrentLine } from "./screen-line.js";

interface Host {
  profile: string | undefined;
  /** While only a prompt has spoken: the profiles that a banner may still narrow it to. */
  candidates?: string[];
}

interface Login {
  /** The line at which it was typed; seeing its prompt again means that it failed. */
  typedAt: string;
  prompt?: string;
}

const LOGIN_COMMAND = /(?:^|[\s;|&#>$%\u276f])(?:ssh|telnet)\s+[^\s?]/;
/** How much output is searched for a clue after the start, a login, or each command while the host is unknown. */
const SEARCHED_CHARACTERS = 64 * 1024;

/**
 * Follows which device a wrapped session is on. Once known, the profile stays whatever the output says, until the user
 * types `ssh` or `telnet`: then the next banner or repeated prompt pushes a profile, and the closing line pops it.
 */
export class SessionTracker {
  private readonly hosts: Host[] = [{ profile: undefined }];
  private login: Login | undefined;
  /** Whether the user typed at the current line, and whether its prompt has been counted. */
  private isTypedAt = false;
  private isCounted = false;
  private submittedLines = 0;
  private hasJustClosed = false;
  private budget = SEARCHED_CHARACTERS;

  constructor(
    public detector: Detector,
    private readonly line: CurrentLine,
    private readonly followsLogins: boolean,
    private readonly onChange: (profile: string | undefined, reason: string) => void,
  ) {}

  get profile(): string | undefined {
    return this.host.profile;
  }

  private get host(): Host {
    return this.hosts[this.hosts.length - 1];
  }

  private get isSearching(): boolean {
    return (
      this.budget > 0 &&
      (this.login !== undefined || this.host.profile === undefined || this.host.candidates !== undefined)
    );
  }

  input(keys: string): void {
    if (!this.isTypedAt) this.pause();
    this.isTypedAt = true;
    const submitted = keys.split(/\r\n?|\n/).length - 1;
    this.submittedLines += submitted;
    if (submitted > 0) this.budget = SEARCHED_CHARACTERS;
  }

  /** `piece` has just been added to the line. */
  output(piece: string): void {
    this.budget -= piece.length;
    if (!piece.endsWith("\n")) return;
    this.endLine(this.line.visible);
    this.isCounted = false;
    this.isTypedAt = this.submittedLines > 0;
  }

  /** Passes over the whole `lines` from `start` on that cannot change the profile. Returns where it stopped. */
  skipLines(lines: string, start: number): number {
    if (this.isSearching || this.submittedLines > 0 || this.line.raw !== "" || this.hasJustClosed) return start;
    END_OF_LOGIN_WORDS.lastIndex = start;
    const word = this.hosts.length > 1 || this.login ? END_OF_LOGIN_WORDS.exec(lines) : null;
    const stop = word ? lines.lastIndexOf("\n", word.index) + 1 : lines.length;
    if (stop > start) this.isCounted = this.isTypedAt = false;
    return stop;
  }

  /** The output has stopped in mid-line, as it does at a prompt. */
  pause(): void {
    if (this.isSearching) this.notePrompt(this.line.visible, false);
  }

  private endLine(line: string): void {
    if (line === "" && this.submittedLines === 0) return;
    const isClosing = CLOSED.test(line);
    // ssh may say it twice: "closed by remote host", then "closed".
    if (isClosing && !this.hasJustClosed) this.close();
    this.hasJustClosed = isClosing;
    if (this.login && FAILED.test(line)) this.login = undefined;
    const clue = line.slice(0, LONGEST_CLUE);
    const banner = this.isSearching && !this.isTypedAt ? this.detector.findBanner(clue) : undefined;
    if (banner) this.noteBanner(banner);
    else if (this.isSearching) this.notePrompt(clue, this.isTypedAt);
    if (this.submittedLines === 0) return;
    // The echo is read, not the keys, so that a login recalled from history counts.
    this.submittedLines--;
    if (this.followsLogins && LOGIN_COMMAND.test(line)) this.startLogin(line);
  }

  private startLogin(line: string): void {
    // If the host that this is typed on was seen but never chosen, its closing line will still come.
    if (this.login?.prompt && line.startsWith(this.login.prompt)) {
      const prompt = this.detector.findPrompt(line, true);
      if (prompt) this.push(guessFrom(prompt), "prompt");
    }
    this.login = { typedAt: line };
  }

  private noteBanner(profile: string): void {
    if (this.login) this.push({ profile }, "banner");
    else if (this.host.candidates?.includes(profile) ?? true) this.replace({ profile }, "banner");
  }

  private notePrompt(line: string, isTypedAt: boolean): void {
    const prompt = this.isCounted ? undefined : this.detector.findPrompt(line.slice(0, LONGEST_CLUE), isTypedAt);
    if (prompt === undefined) return;
    this.isCounted = true;
    if (this.login) this.notePromptAfterLogin(prompt, this.login);
    else if (this.host.profile === undefined) this.replace(guessFrom(prompt), "prompt");
  }

  private notePromptAfterLogin(prompt: Prompt, login: Login): void {
    if (login.typedAt.startsWith(prompt.text)) this.login = undefined;
    else if (login.prompt === prompt.text) this.push(guessFrom(prompt), "prompt");
    else login.prompt = prompt.text;
  }

  private push(host: Host, reason: string): void {
    this.login = undefined;
    this.hosts.push(host);
    this.onChange(host.profile, `${reason} after a login`);
  }

  private replace(host: Host, reason: string): void {
    const isNew = host.profile !== this.host.profile;
    this.hosts[this.hosts.length - 1] = host;
    if (isNew) this.onChange(host.profile, reason);
  }

  private close(): void {
    if (this.login) this.login = undefined;
    else if (this.hosts.length > 1) {
      this.hosts.pop();
      this.onChange(this.host.profile, "connection closed");
    }
  }
}

function guessFrom({ profiles }: Prompt): Host {
  return { profile: profiles[0], candidates: profiles.length > 1 ? profiles : undefined };
}
