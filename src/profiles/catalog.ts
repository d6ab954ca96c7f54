import { readdirSync } from "node:fs";
import { join } from "node:path";
import { DEFAULT_GROUPS } from "../config/groups.js";
import type { ReadOptions } from "../config/rules/chromaterm.js";
import type { ProfileLayer } from "../config/schemes.js";
import { Group } from "../kernel/index.js";
import { bundledNames, bundledPath } from "../support/bundled.js";
import { at, describeUnknown, unlessBroken } from "../support/choices.js";
import { attempt, ConfigError } from "../support/errors.js";
import { type Profile, readProfile } from "./profile.js";

export const BASE_PROFILE = "generic";
const MAX_FILES_IN_FOLDER = 128;

/** The bundled profiles, read when first needed, and the user's, which replace bundled ones of the same name. */
export class ProfileCatalog {
  private readonly profiles = new Map<string, Profile>();
  private readonly bundled = bundledNames("profiles");

  constructor(
    userFolders: string[],
    private readonly options: ReadOptions,
  ) {
    for (const folder of userFolders) {
      const files = (attempt(() => readdirSync(folder)) ?? []).filter((file) => /\.ya?ml$/.test(file)).sort();
      if (files.length > MAX_FILES_IN_FOLDER)
        options.onWarning(`${folder}: only the first ${MAX_FILES_IN_FOLDER} profiles are read`);
      for (const file of files.slice(0, MAX_FILES_IN_FOLDER))
        unlessBroken(() => this.add(join(folder, file)), options.onWarning);
    }
  }

  get names(): string[] {
    return [...new Set([...this.bundled, ...this.profiles.keys()])].sort();
  }

  add(path: string): Profile {
    const profile = readProfile(path, false, this.options);
    this.profiles.set(profile.name, profile);
    return profile;
  }

  get(name: string): Profile {
    const known = this.profiles.get(name);
    if (known) return known;
    if (!this.bundled.includes(name)) throw new ConfigError(describeUnknown("profile", name, this.names));
    const profile = readProfile(bundledPath("profiles", name), true, this.options);
    this.profiles.set(name, profile);
    return profile;
  }

  /** Those that detection may choose, the likeliest first. A broken one is reported now, not in mid-session. */
  detectable(): Profile[] {
    return this.names
      .map((name) => this.get(name))
      .filter((profile) => profile.isBundled || unlessBroken(() => this.check(profile), this.options.onWarning))
      .sort((a, b) => b.priority - a.priority);
  }

  /** Throws if anything about the profile is wrong, apart from single rules, which are warned of. */
  check(profile: Profile): void {
    this.layerFor([profile.name]);
    profile.banners();
    profile.prompts();
  }

  /** The first named is on top. */
  layerFor(names: readonly string[]): ProfileLayer {
    const lineages = names.map((name) => this.lineage(this.get(name)));
    // As in PrismTTY, a user's profile has the base beneath it whether or not it says so.
    const lacksBase = !lineages.flat().some(({ name }) => name === BASE_PROFILE);
    const needsBase = lacksBase && lineages.some((lineage) => lineage.every(({ isBundled }) => !isBundled));
    const groupsOf = (lineage: Profile[]): number =>
      lineage.find(({ groups }) => groups !== undefined)?.groups ?? DEFAULT_GROUPS | Group.Ipv6;
    return {
      groups: lineages.reduce((groups, lineage) => groups | groupsOf(lineage), 0),
      ruleSets: [...lineages, ...(needsBase ? [this.lineage(this.get(BASE_PROFILE))] : [])].map((lineage) => ({
        overlap: "last-rule",
        rules: lineage.flatMap((profile) => profile.rules()),
        isTrusted: lineage.every(({ isBundled }) => isBundled),
      })),
    };
  }

  /** The profile, then its ancestors, each once. */
  lineage(profile: Profile, heirs: Profile[] = [], found: Set<Profile> = new Set()): Profile[] {
    if (heirs.includes(profile)) {
      const circle = [...heirs, profile].map(({ name }) => name).join(" > ");
      throw new ConfigError(`${profile.path}: profiles inherit in a cycle: ${circle}`);
    }
    if (found.has(profile)) return [...found];
    found.add(profile);
    for (const name of profile.inherits) {
      this.lineage(
        at(`${profile.path}: profile.inherits`, () => this.get(name)),
        [...heirs, profile],
        found,
      );
    }
    return [...found];
  }
}
