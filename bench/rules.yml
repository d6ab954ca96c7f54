# A dozen rules of the kinds that people write.
rules:
  - { regex: '(?i)\b(error|fail(ed|ure)?|denied|refused)\b', color: "f#ff0000" }
  - { regex: '(?i)\b(warn(ing)?|timeout|retry(ing)?)\b', color: "f#ffaa00" }
  - { regex: '(?i)\b(ok|success(ful(ly)?)?|accepted|done)\b', color: "f#00ff00" }
  - { regex: '\b(?:\d{1,3}\.){3}\d{1,3}\b', color: "f#00ffff", exclusive: true }
  - { regex: '\b\d{2}:\d{2}:\d{2}(\.\d+)?\b', color: "f#8888ff" }
  - { regex: '\b[0-9a-f]{32}\b', color: "f#ff88ff" }
  - { regex: '\b(user|uid)[= ](\w+)', color: { 2: bold } }
  - { regex: 'https?://[^\s"]+', color: underline }
  - { regex: '\b\w+Exception\b', color: "b#550000" }
  - { regex: '(?<=port )\d+', color: "f#ffff88" }
  - { regex: '\bblk_-?\d+', color: italic }
  - { regex: '\[(main|worker-\d+)\]', color: "f#888888" }
