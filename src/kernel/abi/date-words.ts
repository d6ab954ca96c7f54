/** Three spellings of each, in the calendar's order. */
// biome-ignore format: a table
export const MONTH_NAMES: string[] = [
  "January", "Jan", "JAN", "February", "Feb", "FEB", "March", "Mar", "MAR",
  "April", "Apr", "APR", "May", "May", "MAY", "June", "Jun", "JUN",
  "July", "Jul", "JUL", "August", "Aug", "AUG", "September", "Sep", "SEP",
  "October", "Oct", "OCT", "November", "Nov", "NOV", "December", "Dec", "DEC",
];

// biome-ignore format: a table
export const WEEKDAY_NAMES: string[] = [
  "Monday", "Mon", "MON", "Tuesday", "Tue", "TUE", "Wednesday", "Wed", "WED", "Thursday", "Thu", "THU",
  "Friday", "Fri", "FRI", "Saturday", "Sat", "SAT", "Sunday", "Sun", "SUN",
];

/** Those that name one zone come first. The last row names several each, or none. */
// biome-ignore format: a table
export const ZONE_WORDS: string[] = [
  "UTC", "GMT", "EST", "EDT", "MST", "MDT", "PST", "PDT", "AKST", "AKDT", "HST", "NST", "NDT",
  "BRT", "ART", "WET", "WEST", "CET", "CEST", "EET", "EEST", "MSK", "PKT", "ICT", "WIB", "SGT",
  "HKT", "JST", "KST", "AWST", "ACST", "ACDT", "AEST", "AEDT", "NZST", "NZDT", "SAST", "WAT", "EAT",
  "TRT", "NPT", "WITA", "PHT", "MYT", "CLT", "CLST", "COT", "IDT", "IRST", "UZT", "ALMT",
  "MET", "MEST", "MEZ", "MESZ", "HDT", "WIT",
  "CST", "CDT", "AST", "ADT", "BST", "IST", "AM", "PM", "am", "pm",
];

/** For those that name one zone, in minutes east of UTC. */
// biome-ignore format: a table
export const ZONE_OFFSETS = [
  0, 0, -300, -240, -420, -360, -480, -420, -540, -480, -600, -210, -150,
  -180, -180, 0, 60, 60, 120, 120, 180, 180, 300, 420, 420, 480,
  480, 540, 540, 480, 570, 630, 600, 660, 720, 780, 120, 60, 180,
  180, 345, 480, 480, 480, -240, -180, -300, 180, 210, 300, 300,
  60, 120, 60, 120, -540, 540,
];
