/** A shortcut gives the same output sooner. `TSPIN_SHORTCUTS=off` takes the plain way everywhere, to compare with. */
export function takesShortcuts(): boolean {
  return process.env.TSPIN_SHORTCUTS !== "off";
}
