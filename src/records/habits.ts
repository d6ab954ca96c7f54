import { DateOrder } from "./date-order.js";

/** What one input's head shows of how the rest is to be read. A reader that starts in mid-log is given these. */
export class Habits {
  readonly dateOrder = new DateOrder();
}
