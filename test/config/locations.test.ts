import { expect, test } from "vitest";
import { show } from "../helpers/colors.js";
import { run } from "../helpers/command.js";
import { folder } from "../helpers/files.js";

test.each([
  ["XDG_CONFIG_HOME", "~/cfg", "cfg/"],
  ["XDG_CONFIG_HOME", "~", ""],
  ["XDG_CONFIG_DIRS", "/nowhere:~/cfg", "cfg/"],
])("%s=%s starts from the home folder", (name, value, place) => {
  const HOME = folder({ [`${place}tailspin/theme.toml`]: '[numbers]\nstyle = { fg = "red" }' })();
  expect(show(run([], { input: "1", env: { HOME, [name]: value } }).stdout)).toBe("<red|1>");
});
