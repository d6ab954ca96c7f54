// themes/auto.toml as data, so that it is in every bundle and needs no parsing at start-up.
// Edit that file, then write this one anew: npx vitest run test/config/theme/default-theme.test.ts --update
import type { Table } from "../values.js";

// biome-ignore format: generated
export const AUTO_THEME: Table = {
  extends: "auto",
  errors: {"exception":{"fg":"#e5403c","bold":true}},
  headers: {"header":{"fg":"#808080"},"message":{"bold":true}},
  frames: {"own":{},"library":{"fg":"#808080"}},
  diffs: {"added":{"fg":"#2f9a55"},"removed":{"fg":"#e5403c"}},
  verdicts: {"passed":{"fg":"#2f9a55","bold":true},"failed":{"fg":"#e5403c","bold":true}},
  places: {"style":{"fg":"#2f9a55","bold":true}},
  ids: {"styles":[{"fg":"#c455d0"},{"fg":"#b85cb8"},{"fg":"#7f74e8"},{"fg":"#169c8c"},{"fg":"#6f9a26"},{"fg":"#5b8fb8"},{"fg":"#9a6fc0"},{"fg":"#5f9478"}]},
  dates: {"date":{"fg":"#808080"},"time":{"fg":"#808080"},"zone":{"fg":"#808080"},"separator":{"fg":"#808080"}},
  numbers: {"style":{"fg":"#0f94ad"}},
  durations: {"value":{"fg":"#a06ad4"},"separator":{"fg":"#a06ad4"},"unit":{"fg":"#a06ad4"}},
  urls: {"http":{"fg":"#2f9a55","underline":true},"https":{"fg":"#2f9a55","underline":true},"slashes":{"fg":"#2f9a55","underline":true},"host":{"fg":"#2f9a55","underline":true},"path":{"fg":"#2f9a55","underline":true},"query_params_key":{"fg":"#2f9a55","underline":true},"query_params_value":{"fg":"#2f9a55","underline":true},"symbols":{"fg":"#2f9a55","underline":true}},
  emails: {"local_part":{"fg":"#2f9a55","underline":true},"at_sign":{"fg":"#2f9a55","underline":true},"domain":{"fg":"#2f9a55","underline":true},"dot":{"fg":"#2f9a55","underline":true}},
  paths: {"segment":{"fg":"#2f9a55"},"separator":{"fg":"#2f9a55"}},
  ipv4: {"number":{"fg":"#3f82e0"},"separator":{"fg":"#3f82e0"}},
  ipv6: {"number":{"fg":"#3f82e0"},"letter":{"fg":"#3f82e0"},"separator":{"fg":"#3f82e0"}},
  macs: {"number":{"fg":"#3f82e0"},"letter":{"fg":"#3f82e0"},"separator":{"fg":"#3f82e0"}},
  uuids: {"number":{"fg":"#3f82e0"},"letter":{"fg":"#3f82e0"},"separator":{"fg":"#3f82e0"}},
  pointers: {"number":{"fg":"#3f82e0"},"letter":{"fg":"#3f82e0"},"x":{"fg":"#3f82e0"}},
  processes: {"name":{"fg":"#808080"},"id":{"fg":"#808080"},"bracket":{"fg":"#808080"}},
  key_value_pairs: {"key":{"fg":"#808080"},"separator":{"fg":"#808080"}},
  quotes: {"style":{}},
  json: {"key":{"fg":"#808080"},"quote_token":{"fg":"#808080"},"curly_bracket":{"fg":"#808080"},"square_bracket":{"fg":"#808080"},"comma":{"fg":"#808080"},"colon":{"fg":"#808080"}},
  statuses: {"success":{"fg":"#2f9a55"},"redirect":{"fg":"#0f94ad"},"client_error":{"fg":"#b08400"},"server_error":{"fg":"#e5403c","bold":true}},
  jvm_stack_traces: {"caused_by":{"fg":"#e5403c","bold":true},"package":{"fg":"#e5403c","bold":true},"exception":{"fg":"#e5403c","bold":true},"frame":{"fg":"#808080"},"file":{"fg":"#2f9a55","bold":true},"unknown_source":{"fg":"#808080"},"line_number":{"fg":"#2f9a55","bold":true}},
  keywords: [{"words":["FATAL","CRITICAL","CRIT","PANIC","EMERG","ALERT"],"style":{"fg":"#ffffff","bg":"#c81e1e","bold":true,"underline":true}},{"words":["ERROR","ERR","SEVERE"],"style":{"fg":"#ffffff","bg":"#c81e1e","bold":true}},{"words":["WARN","WARNING"],"style":{"fg":"#000000","bg":"#f2c230","bold":true}},{"words":["INFO","NOTICE"],"style":{"fg":"#3f82e0"}},{"words":["DEBUG","TRACE"],"style":{"fg":"#808080"}},{"words":["SUCCESS"],"style":{"fg":"#2f9a55"}},{"words":["GET","POST","PUT","PATCH","DELETE","HEAD","CONNECT","OPTIONS"],"style":{"bold":true}},{"words":["true","True","TRUE","false","False","FALSE","null","NULL","nil","NIL","None","NaN","undefined"],"style":{"italic":true}}],
};
