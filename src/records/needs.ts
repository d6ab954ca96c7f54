/** How much has to be known of a log. Each step costs time, and includes those before it. */
export enum Needs {
  /** Its text alone, which need not be cut into lines. */
  Text,
  Lines,
  /** Its records, with their levels. */
  Levels,
  Times,
}
