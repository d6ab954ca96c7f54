import { loadSchemes, type SchemeBuilder, type SchemeOptions } from "../config/schemes.js";
import { Engine } from "../highlight/engine.js";
import { ProfileCatalog } from "./catalog.js";
import { Detector } from "./detector.js";

export const AUTO = "auto";

export interface EngineOptions extends SchemeOptions {
  /** Names, and perhaps `auto`. */
  profiles?: readonly string[];
  profileFolders?: string[];
  isTimed?: boolean;
}

/** One reading of the whole config, and the engine for each profile that detection may turn to. */
export class Engines {
  /** Present with `--profile auto`. */
  readonly detector: Detector | undefined;
  readonly named: string[];
  private readonly buildScheme: SchemeBuilder;
  private readonly catalog: ProfileCatalog | undefined;
  private readonly engines = new Map<string | undefined, Engine>();

  constructor(private readonly options: EngineOptions) {
    const { profiles = [], profileFolders = [], ignoresCase = false, onWarning } = options;
    this.buildScheme = loadSchemes(options);
    this.named = profiles.filter((name) => name !== AUTO);
    this.catalog = profiles.length > 0 ? new ProfileCatalog(profileFolders, { ignoresCase, onWarning }) : undefined;
    this.detector =
      this.catalog && profiles.includes(AUTO) ? new Detector(this.catalog.detectable(), onWarning) : undefined;
    // Any fault in the config shows now, before there is output.
    this.get();
  }

  get used(): Engine[] {
    return [...this.engines.values()];
  }

  /** With the named profiles, and beneath them the detected one, if it still exists. */
  get(detected?: string): Engine {
    let engine = this.engines.get(detected);
    if (engine === undefined) {
      const names = [
        ...new Set(detected && this.catalog?.names.includes(detected) ? [...this.named, detected] : this.named),
      ];
      engine = new Engine(this.buildScheme(names.length > 0 ? this.catalog?.layerFor(names) : undefined), this.options);
      this.engines.set(detected, engine);
    }
    return engine;
  }
}
