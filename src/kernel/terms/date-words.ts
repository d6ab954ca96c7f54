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

// biome-ignore format: a table
export const ZONE_WORDS: string[] = [
  "AM", "PM", "am", "pm", "UTC", "GMT", "EST", "EDT", "CST", "CDT", "MST", "MDT", "PST", "PDT", "AKST",
  "AKDT", "HST", "AST", "ADT", "NST", "NDT", "BRT", "ART", "WET", "WEST", "BST", "CET", "CEST", "EET", "EEST",
  "MSK", "IST", "PKT", "ICT", "WIB", "SGT", "HKT", "JST", "KST", "AWST", "ACST", "ACDT", "AEST", "AEDT", "NZST",
  "NZDT", "SAST", "WAT", "EAT",
];
