// themes/default.toml as data, so that it is in every bundle and needs no parsing at start-up.
// Edit that file, then write this one anew: npx vitest run test/config/theme/default-theme.test.ts --update
import type { Table } from "../values.js";

// biome-ignore format: generated
export const DEFAULT_THEME: Table = {
  dates: {"date":{"fg":"magenta"},"time":{"fg":"blue"},"zone":{"fg":"red"},"separator":{"faint":true}},
  numbers: {"style":{"fg":"cyan"}},
  durations: {"value":{"fg":"blue"},"separator":{"fg":"magenta"},"unit":{"fg":"magenta","italic":true}},
  urls: {"http":{"fg":"red","faint":true},"https":{"fg":"green","faint":true},"host":{"fg":"blue","faint":true},"path":{"fg":"blue"},"query_params_key":{"fg":"magenta"},"query_params_value":{"fg":"cyan"},"symbols":{"fg":"red"}},
  emails: {"local_part":{"fg":"green","underline":true},"at_sign":{"fg":"red"},"domain":{"fg":"green","underline":true},"dot":{"fg":"red"}},
  paths: {"segment":{"fg":"green"},"separator":{"fg":"yellow"}},
  ipv4: {"number":{"fg":"blue","italic":true},"separator":{"fg":"red"}},
  ipv6: {"number":{"fg":"blue","italic":true},"letter":{"fg":"magenta","italic":true},"separator":{"fg":"red"}},
  macs: {"number":{"fg":"blue","italic":true},"letter":{"fg":"magenta","italic":true},"separator":{"fg":"red"}},
  uuids: {"number":{"fg":"blue","italic":true},"letter":{"fg":"magenta","italic":true},"separator":{"fg":"red"}},
  pointers: {"number":{"fg":"blue","italic":true},"letter":{"fg":"magenta","italic":true},"x":{"fg":"red"}},
  processes: {"name":{"fg":"yellow"},"id":{"fg":"cyan"},"bracket":{"fg":"red"}},
  key_value_pairs: {"key":{"faint":true},"separator":{"fg":"white"}},
  quotes: {"quote_token":"\"","style":{"fg":"yellow"}},
  json: {"key":{"faint":true},"quote_token":{"faint":true},"curly_bracket":{"faint":true},"square_bracket":{"faint":true},"comma":{"faint":true},"colon":{"faint":true}},
  statuses: {"success":{"fg":"green"},"redirect":{"fg":"cyan"},"client_error":{"fg":"yellow"},"server_error":{"fg":"red"}},
  jvm_stack_traces: {"caused_by":{"bold":true},"package":{"fg":"red","faint":true},"exception":{"fg":"red"},"frame":{"fg":"red","faint":true},"file":{"fg":"yellow"},"unknown_source":{"fg":"yellow","faint":true},"line_number":{"fg":"cyan"}},
  keywords: [{"words":["FATAL","CRITICAL","CRIT","PANIC","EMERG","ALERT"],"style":{"fg":"red","bold":true}},{"words":["ERROR","ERR","SEVERE"],"style":{"fg":"red"}},{"words":["WARN","WARNING"],"style":{"fg":"yellow"}},{"words":["INFO","NOTICE"],"style":{"fg":"white"}},{"words":["DEBUG","SUCCESS"],"style":{"fg":"green"}},{"words":["TRACE"],"style":{"faint":true}},{"words":["GET"],"style":{"fg":"black","bg":"green"}},{"words":["POST"],"style":{"fg":"black","bg":"yellow"}},{"words":["PUT","PATCH"],"style":{"fg":"black","bg":"magenta"}},{"words":["DELETE"],"style":{"fg":"black","bg":"red"}},{"words":["HEAD","CONNECT","OPTIONS"],"style":{"fg":"black","bg":"blue"}},{"words":["true","True","TRUE"],"style":{"fg":"green","italic":true}},{"words":["false","False","FALSE","null","NULL","nil","NIL","None","NaN","undefined"],"style":{"fg":"red","italic":true}}],
};
