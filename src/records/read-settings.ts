import type { FieldKeys } from "../kernel/index.js";

/** What the user has said of how logs are to be read. It is plain data, so that it can be sent to another thread. */
export interface ReadSettings {
  /** The zone of stamps that name none, as `findZone` takes it. The default is the local one. */
  zoneName?: string;
  fieldKeys?: FieldKeys;
}
