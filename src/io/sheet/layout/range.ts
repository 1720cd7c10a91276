/** A block of cells. Rows count from 1 and include `bottom`; columns from 0, and exclude `right`. */
export interface Area {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

const RANGE = /^([A-Z]{0,3})([1-9]\d*)?(?::([A-Z]{0,3})([1-9]\d*)?)?$/;

/** The area of a range such as "B4:H90". A side that it leaves out is open, as in "B4" or "B:H". */
export function parseRange(range: string): Area | undefined {
  const match = RANGE.exec(range.replace(/[$ ]/g, "").toUpperCase());
  if (!match || !/[\d:]/.test(range)) return undefined;
  const [, left, top = 1, right, bottom = Infinity] = match;
  const area = {
    top: Number(top),
    bottom: Number(bottom),
    left: left ? columnIndex(left) : 0,
    right: right ? columnIndex(right) + 1 : Infinity,
  };
  return area.top <= area.bottom && area.left < area.right ? area : undefined;
}

/** The column of an address such as "AA7", from 0. */
export function columnIndex(address: string): number {
  let index = 0;
  for (let at = 0; address.charCodeAt(at) >= 65; at++) {
    index = index * 26 + (address.charCodeAt(at) & 31);
  }
  return index - 1;
}
