import { StampFlag } from "../../kernel/index.js";
import type { DateOrderName } from "../read-settings.js";

export interface CalendarDate {
  /** 0 if the stamp has none. */
  year: number;
  month: number;
  day: number;
}

type Order = "month first" | "day first" | "year first";

const ORDERS: Record<DateOrderName, Order> = { dmy: "day first", mdy: "month first", ymd: "year first" };

/** Works out how one log means `03/04/2025` and `17/06/09`. Dates are the kernel's: three numbers in one. */
export class DateOrder {
  /** The orders that every date so far allows, the likeliest first. */
  private possible: Order[] | undefined;

  /** An order that the user has named is never in doubt. */
  constructor(private readonly named?: DateOrderName) {
    this.possible = named && [ORDERS[named]];
  }

  /** Whether a date has been seen, and more than one order is left. */
  get isInDoubt(): boolean {
    return this.possible !== undefined && this.possible.length > 1;
  }

  get likeliest(): Order {
    return this.possible?.[0] ?? "month first";
  }

  /** Narrows the choice. `latest` is the time that no date of the log should be after. */
  observe(date: number, flags: number, latest: number): void {
    if (this.named || !(flags & StampFlag.Unordered)) return;
    const allowed = findOrders(date, flags, latest);
    const left = (this.possible ?? allowed).filter((order) => allowed.includes(order));
    if (allowed.length > 0) this.possible = left.length > 0 ? left : allowed;
  }

  /** A date that the likeliest order cannot explain is read in one that can. */
  read(date: number, flags: number, latest: number): CalendarDate {
    if (!(flags & StampFlag.Unordered)) return arrange(date, flags, "month first");
    // The user's word holds even where it puts the log in the future.
    const allowed = findOrders(date, flags, this.named ? Date.UTC(9999, 0) : latest);
    return arrange(date, flags, this.possible?.find((order) => allowed.includes(order)) ?? allowed[0]);
  }
}

function findOrders(date: number, flags: number, latest: number): Order[] {
  const usual: Order[] = flags & StampFlag.Dotted ? ["day first", "month first"] : ["month first", "day first"];
  const isValid = (order: Order): boolean => {
    const { month, day } = arrange(date, flags, order);
    return month >= 1 && month <= 12 && day >= 1 && day <= 31;
  };
  if (!(flags & StampFlag.ShortYear)) return usual.filter(isValid);
  const yearOf = (order: Order): number => arrange(date, flags, order).year;
  const valid = [...usual, "year first" as const].filter(isValid);
  const past = valid.filter((order) => yearOf(order) <= new Date(latest).getUTCFullYear());
  // A log is more likely recent than old.
  return past.length > 0 ? past.sort((a, b) => yearOf(b) - yearOf(a)) : valid;
}

function arrange(date: number, flags: number, order: Order | undefined): CalendarDate {
  const [last, first, second] = [date >> 16, (date >> 8) & 0xff, date & 0xff];
  const fullYear = (year: number): number => (flags & StampFlag.ShortYear ? year + (year < 70 ? 2000 : 1900) : year);
  if (order === "year first") return { year: fullYear(first), month: second, day: last };
  const [month, day] = order === "day first" ? [second, first] : [first, second];
  return { year: fullYear(last), month, day };
}
