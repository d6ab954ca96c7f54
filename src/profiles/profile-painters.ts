import { loadSchemes, type SchemeBuilder, type SchemeOptions } from "../config/schemes.js";
import { Painter } from "../highlight/painter.js";
import type { Rgb } from "../highlight/styles/sgr-parameters.js";
import type { ReadSettings } from "../records/read-settings.js";
import { ProfileCatalog } from "./catalog.js";
import { Detector } from "./detector.js";

export const AUTO = "auto";

export interface PainterOptions extends SchemeOptions {
  /** Names, and perhaps `auto`. */
  profiles?: readonly string[];
  profileFolders?: string[];
  isTimed?: boolean;
}

/** One reading of the whole config, and the painter for each profile that detection may turn to. */
export class ProfilePainters {
  /** Present with `--profile auto`. */
  readonly detector: Detector | undefined;
  readonly named: string[];
  private readonly buildScheme: SchemeBuilder;
  private readonly catalog: ProfileCatalog | undefined;
  private background: Rgb | undefined;
  private readonly painters = new Map<string | undefined, Painter>();

  constructor(private readonly options: PainterOptions) {
    const { profiles = [], profileFolders = [], ignoresCase = false, onWarning } = options;
    this.buildScheme = loadSchemes(options);
    this.named = profiles.filter((name) => name !== AUTO);
    this.catalog = profiles.length > 0 ? new ProfileCatalog(profileFolders, { ignoresCase, onWarning }) : undefined;
    this.detector =
      this.catalog && profiles.includes(AUTO) ? new Detector(this.catalog.detectable(), onWarning) : undefined;
    // Any fault in the config shows now, before there is output.
    this.get();
  }

  get reading(): ReadSettings {
    return this.get().scheme.reading ?? {};
  }

  /** Plain data, from which another thread makes the same painters. */
  get recipe(): { options: Omit<PainterOptions, "onWarning">; background: Rgb | undefined } {
    const { onWarning: _, ...options } = this.options;
    return { options, background: this.background };
  }

  get used(): Painter[] {
    return [...this.painters.values()];
  }

  /** Before any painter is in use. */
  fitTo(background: Rgb | undefined): void {
    this.background = background;
    if (background) this.painters.clear();
  }

  /** With the named profiles, and beneath them the detected one, if it still exists. */
  get(detected?: string): Painter {
    let painter = this.painters.get(detected);
    if (painter === undefined) {
      const names = [
        ...new Set(detected && this.catalog?.names.includes(detected) ? [...this.named, detected] : this.named),
      ];
      painter = new Painter(
        this.buildScheme(names.length > 0 ? this.catalog?.layerFor(names) : undefined, this.background),
        this.options,
      );
      this.painters.set(detected, painter);
    }
    return painter;
  }
}
