import { expect, onTestFinished, test, vi } from "vitest";
import { ProfilePainters } from "../../src/profiles/profile-painters.js";
import { Session } from "../../src/wrap/session.js";
import { show, uncolor } from "../helpers/colors.js";

const painters = new ProfilePainters({ profiles: ["auto"], onWarning: expect.fail });

function open(options = {}) {
  const written = [];
  const profiles = [];
  const session = new Session(painters, (bytes) => written.push(Buffer.from(bytes)), {
    ansi: "keep",
    hasColor: true,
    followsLogins: true,
    onProfile: (name) => profiles.push(name),
    ...options,
  });
  return {
    session,
    profiles,
    text: () => Buffer.concat(written).toString(),
    type: (keys) => session.input(Buffer.from(keys)),
    print: (text) => session.output(Buffer.from(text)),
  };
}

/** In a transcript, `«keys»` are typed and then echoed, and `‹text›` is the echo of a line recalled from history. */
function replay(transcript, cutAt, { pauses = false, ...options } = {}) {
  const { session, type, text, profiles } = open(options);
  let offset = 0;
  for (const part of transcript.replaceAll("\n", "\r\n").split(/(?=[«‹])/)) {
    if (part.startsWith("«")) type(`${part.slice(1, part.indexOf("»"))}\r`);
    if (part.startsWith("‹")) type("\x1b[A\r");
    const bytes = Buffer.from(part.replace(/[«‹]/, "").replace(/[»›]/, "\r\n"));
    const at = cutAt - offset;
    for (const piece of at > 0 && at < bytes.length ? [bytes.subarray(0, at), bytes.subarray(at)] : [bytes]) {
      session.output(piece);
      if (pauses) session.pause();
    }
    offset += bytes.length;
  }
  session.end();
  return { profiles, text: text(), length: offset };
}

const TRANSCRIPTS = [
  [
    "a banner, which then stays",
    "--- JUNOS 23.4R1\nann@mx> «show lldp»Cisco IOS Software, C9300\nann@mx> ",
    ["juniper"],
  ],
  ["a prompt, which then stays", "r1#«show run» description Arista vEOS\nJUNOS Base OS boot\nann@mx> \nr1#", ["cisco"]],
  ["a prompt that a listing narrows down", "sw1#«show version»Arista vEOS\nsw1#", ["cisco", "arista"]],
  [
    "logins by banner and by repeated prompt",
    "ann@pc:~$ «ssh edge»\nUser Access Verification\nedge#«telnet 192.0.2.9»fw # «»fw # «exit»\n[Connection to 192.0.2.9 closed by foreign host]\nedge#«exit»Connection to edge closed by remote host.\nConnection to edge closed.\nann@pc:~$ ",
    ["linux-unix", "cisco", "fortinet", "cisco", "linux-unix"],
  ],
  [
    "a login from history, at a coloured prompt",
    "\x1b]0;pc\x07\x1b[32m╰─○\x1b[0m ‹ssh mx›--- JUNOS 23.4R1\nann@mx> ",
    ["juniper"],
  ],
  [
    "a login that fails",
    "r1#«ssh 192.0.2.9»% Connection refused by remote host\nr1#«show cdp»Arista vEOS\nr1#",
    ["cisco", "arista"],
  ],
  [
    "a login to an unknown host",
    "% «ssh mx»Junos: 23.4\nann@mx> «ssh box»? «exit»Connection to box closed.\nann@mx> ",
    ["juniper"],
  ],
  [
    "ssh in the output, which is no login",
    "ann@mx> «show log»Junos: 23.4\nran ssh edge\nUser Access Verification\nann@mx> ",
    ["juniper"],
  ],
  [
    "a connection lost amid output that speaks of connections",
    "ann@mx> «ssh edge»User Access Verification\nedge#«show log»é\nbgp: Connection closed\n\nok\n\x1b[1mConnection\x1b[m to edge timed out\n\nConnection closed\nann@mx> ",
    ["juniper", "cisco", "juniper"],
  ],
  ["a full-screen program", "% «top»\x1b[?1049hJunos: 23.4\nERROR\x1b[?1049lERROR\n% ", []],
];

test.each(TRANSCRIPTS)("%s, cut at every byte", (_, transcript, profiles) => {
  const whole = replay(transcript, 0);
  expect(whole.profiles).toEqual(profiles);
  for (let at = 1; at < whole.length; at++) {
    const cutOnly = replay(transcript, at);
    expect({ at, profiles: cutOnly.profiles, shown: show(cutOnly.text) }).toEqual({
      at,
      profiles,
      shown: show(whole.text),
    });
    const paused = replay(transcript, at, { pauses: true });
    expect({ at, profiles: paused.profiles, text: uncolor(paused.text) }).toEqual({
      at,
      profiles,
      text: uncolor(whole.text),
    });
  }
});

const FLOOD = "  MTU 1500 bytes\n".repeat(5000);

test.each([
  "Connection to edge closed.",
  "Shared connection to edge closed.",
  "[Connection to edge lost]",
  "client_loop: send disconnect: Broken pipe",
])("%j after a flood pops the profile", (closing) => {
  const transcript = `ann@mx> «ssh edge»Arista vEOS\nedge#«show tech»${FLOOD}${closing}\nann@mx> `;
  expect(replay(transcript, 0).profiles).toEqual(["juniper", "arista", "juniper"]);
});

test.each([
  "ssh: connect to host edge port 22: No route to host",
  "telnet: Unable to connect to remote host",
  "Host key verification failed.",
  "ann@edge: Permission denied (publickey).",
  "% Connection refused by remote host",
  "% Unknown command or computer name",
])("%j after a flood ends the login", (failure) => {
  const transcript = `Junos: 23.4\n? «ssh edge»${FLOOD}${failure}\n? «show lldp»Arista vEOS\n`;
  expect(replay(transcript, 0).profiles).toEqual(["juniper"]);
  expect(replay(transcript.replace(failure, "ok"), 0).profiles).toEqual(["juniper", "arista"]);
});

test("--no-dynamic-profile keeps the first profile", () => {
  expect(replay(TRANSCRIPTS[3][1], 0, { followsLogins: false }).profiles).toEqual(["linux-unix"]);
});

test("the alternate screen passes byte for byte, even with --ansi strip", () => {
  expect(replay("\x1b[?1049h\x1b[1mERROR\x1b[m 1\n\x1b[?1049lERROR", 0, { ansi: "strip" }).text).toBe(
    "\x1b[?1049h\x1b[1mERROR\x1b[m 1\r\n\x1b[?1049l\x1b[31mERROR\x1b[0m",
  );
});

test("echo is written at once and uncoloured, key by key or pasted", () => {
  const { type, print, text } = open();
  for (const key of "1 ERROR") {
    type(key);
    print(key);
  }
  expect(text()).toBe("1 ERROR");
  type("\recho 2\recho 3\r");
  print("\r\n$ echo 2\r\nis 2.\r\n$ echo 3\r\nERROR\r\n");
  expect(show(text())).toBe("1 ERROR\r\n$ echo 2\r\nis <cyan|2>.\r\n$ echo 3\r\n<red|ERROR>\r\n");
});

test("the page after --More-- is no echo", () => {
  const { type, print, text } = open();
  type(" ");
  print("\r        \rline 1\r\n");
  expect(show(text())).toContain("line <cyan|1>");
});

test("half a token waits for its rest, but not for long", async () => {
  const { print, text } = open();
  print("ERR");
  print("OR and WA");
  expect(text()).toBe("");
  await expect.poll(() => show(text())).toBe("<red|ERROR> and WA");
});

/** What is on the screen `wait` milliseconds after each piece. */
function trickle(pieces, wait) {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const { print, text } = open();
  return pieces.map((piece) => {
    print(piece);
    vi.advanceTimersByTime(wait);
    return show(text());
  });
}

test.each([
  "192.0.2.15",
  "ERROR",
  "10:24:31",
  "2001:db8::1",
  "00:1a:2b:fc:4d:5e",
  "https://example.com/a",
  "/var/log/a",
])("%s is coloured whole, wherever a slow link cuts it", (token) => {
  const whole = trickle([`at ${token}\r\n`], 0)[0];
  for (let at = token.startsWith("/") ? 2 : 1; at < token.length; at++)
    expect([at, trickle([`at ${token.slice(0, at)}`, `${token.slice(at)}\r\n`], 20)[1]]).toEqual([at, whole]);
  expect(trickle([`at ${token.slice(0, 2)}`, ...token.slice(2).match(/..?/g), "\r\n"], 20).at(-1)).toBe(whole);
});

test.each(["r1#", "ann@mx> ", "Password:", "Proceed? [confirm]", " --More--", "Copying...", "% \x1b[60C12:00\x1b[65D"])(
  "%j does not wait as half a token does",
  (prompt) => {
    expect(trickle([prompt], 6)).toEqual(trickle([prompt], 1000));
  },
);

test("a prompt that comes in two pieces is shown with the second", () => {
  expect(trickle(["edge", "#"], 6)).toEqual(["", "<cyan bold|edge#>"]);
});

test("half a token is shown in the end, even if it keeps growing", () => {
  expect(trickle(["ready"], 60)).toEqual(["ready"]);
  expect(trickle(Array(11).fill("x"), 20).at(-1)).toBe("x".repeat(11));
});
