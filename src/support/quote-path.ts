import { quote } from "shlex";

/** As one word of a command that the user may paste into a shell, where it cannot pass for a flag. */
export function quotePath(path: string): string {
  return quote(path.startsWith("-") ? `./${path}` : path);
}
