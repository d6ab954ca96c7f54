import { lazy } from "../../support/lazy.js";

/** Whether a value is an address in the range, with or without a port, or is the range's own text. */
export type AddressRange = (value: string) => boolean;

/** Nothing unless it is written as `10.0.0.0/8` or `2001:db8::/32`. */
export function parseAddressRange(text: string): AddressRange | undefined {
  const [, start, bits] = /^([\da-f]*[.:][\da-f.:]+)\/(\d{1,3})$/i.exec(text) ?? [];
  if (start === undefined) return undefined;
  const { BlockList, isIP } = lazy.net();
  const familyOf = (address: string): "ipv4" | "ipv6" => (isIP(address) === 4 ? "ipv4" : "ipv6");
  if (isIP(start) === 0 || Number(bits) > (isIP(start) === 4 ? 32 : 128)) return undefined;
  const range = new BlockList();
  range.addSubnet(start, Number(bits), familyOf(start));
  return (value) => {
    // An IPv4 range also holds the IPv6 forms of its addresses.
    const address = value.replace(/^(?:\[(.*)\]|([\d.]+)):\d+$/, "$1$2");
    return value === text || (isIP(address) >= isIP(start) && range.check(address, familyOf(address)));
  };
}
