// Ways in which a tool wraps each line of a program's output. Each takes the line, and the time at which it was written.
const iso = (time, digits = "") => new Date(time).toISOString().replace("Z", `${digits}Z`);
const clock = (time) => iso(time).slice(11, 19);
const syslog = (time) => `Mar  ${new Date(time).getUTCDate()} ${clock(time)}`;
const json = JSON.stringify;

export const PREFIXES = {
  compose: (line) => `api-1  | ${line}`,
  "kubectl --prefix": (line) => `[pod/api-7d9f/app] ${line}`,
  stern: (line) => `api-7d9f api ${line}`,
  pm2: (line) => `0|api      | ${line}`,
  concurrently: (line) => `[web] ${line}`,
  turbo: (line) => `api:dev: ${line}`,
  vagrant: (line) => `    default: ${line}`,
  "grep -H": (line) => `logs/app.log:${line}`,
  ant: (line) => `     [java] ${line}`,
  tilt: (line) => `          api │ ${line}`,
  "Cloud Build": (line) => `Step #1 - "test": ${line}`,
  Airflow: (line, time) => `[${iso(time)}] {subprocess.py:93} INFO - ${line}`,
  cri: (line, time) => `${iso(time, "456789")} stdout F ${line}`,
  "docker -t": (line, time) => `${iso(time, "456789")} ${line}`,
  "GitHub Actions": (line, time) => `${iso(time, "4567")} ${line}`,
  "gh run view": (line, time) => `build\tRun the tests\t${iso(time, "4567")} ${line}`,
  GitLab: (line, time) => `${iso(time, "456")} 01O ${line}`,
  "Jenkins pipeline": (line, time) => `[${iso(time)}] ${line}`,
  "an ISO stamp": (line, time) => `${iso(time)} ${line}`,
  "fly logs": (line, time) => `${iso(time).slice(0, 19)}Z app[148ed193] ams [info] ${line}`,
  Lambda: (line, time) => `${iso(time)}\t6f1c0d2e-8a57-4b1e-9d3f-0c5a7e2b9f41\t${line}`,
  "Jenkins timestamper": (line, time) => `${clock(time)}  ${line}`,
  TeamCity: (line, time) => `[${clock(time)}] :\t [Step 1/2] ${line}`,
  BuildKit: (line, time) => `#8 ${((time % 1e6) / 1000).toFixed(3)} ${line}`,
  foreman: (line, time) => `${clock(time)} web.1  | ${line}`,
  "pm2 --time": (line, time) => `0|api  | ${iso(time).slice(0, 19)}: ${line}`,
  Heroku: (line, time) => `${iso(time, "456").replace("Z", "+00:00")} app[web.1]: ${line}`,
  "aws logs tail": (line, time) => `${iso(time, "000").replace("Z", "+00:00")} ecs/api/4f2a9c ${line}`,
  "Cloud Foundry": (line, time) => `${iso(time).slice(0, 22)}+0000 [APP/PROC/WEB/0] OUT ${line}`,
  ts: (line, time) => `${syslog(time).replace("  ", " 0")} ${line}`,
  svlogd: (line, time) => `${iso(time, "45").replace("T", "_").replace("Z", "")} ${line}`,
  syslog: (line, time) => `${syslog(time)} web1 app[812]: ${line}`,
  "RFC 5424": (line, time) => `<14>1 ${iso(time)} web1 app 812 - - ${line}`,
};

export const STRINGS = {
  "Docker's json-file": (line, time) => json({ log: `${line}\n`, stream: "stdout", time: iso(time, "456789") }),
  journald: (line, time) => json({ __REALTIME_TIMESTAMP: `${time}000`, _SYSTEMD_UNIT: "a.service", MESSAGE: line }),
  Filebeat: (line, time) => json({ "@timestamp": iso(time), host: { name: "web1" }, message: line }),
  CloudWatch: (line, time) => json({ timestamp: time, message: line, logStreamName: "api/1" }),
  "Google Cloud": (line, time) => json({ insertId: "x1", textPayload: line, timestamp: iso(time) }),
  Loki: (line, time) => json({ labels: { app: "api" }, line, timestamp: iso(time) }),
  Splunk: (line, time) => json({ result: { _raw: line, _time: iso(time), host: "web1" } }),
  GELF: (line, time) => json({ version: "1.1", host: "web1", short_message: line, timestamp: time / 1000, level: 6 }),
  Datadog: (line, time) => json({ date: iso(time), service: "api", status: "info", message: line }),
  OpenTelemetry: (line, time) => json({ timeUnixNano: `${time}000000`, body: { stringValue: line } }),
  Azure: (line, time) => json({ time: iso(time), category: "ContainerLog", properties: { log: line } }),
  logfmt: (line, time) => `time=${iso(time)} container=api msg=${json(line)}`,
  CSV: (line, time) => `${iso(time)},api,"${line.replaceAll('"', '""')}"`,
};

export const ENVELOPES = { ...PREFIXES, ...STRINGS };
