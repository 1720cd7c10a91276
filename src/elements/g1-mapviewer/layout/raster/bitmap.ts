import { color as parseColor } from "d3-color";
import { COVER_BITS, type CoverageMask, FULL, MAX_COVER } from "./coverage.js";

/** A colour as the four bytes of a pixel, with red lowest. */
export type Rgba = number;

const MAX_COLORS = 20_000;
const colors = new Map<string, Rgba | null>();

/** A colour at an opacity. Undefined if only a browser can parse the colour. */
export function toRgba(color: string, opacity: number): Rgba | undefined {
  let rgba = colors.get(color);
  if (rgba === undefined) {
    const read = parseColor(color)?.rgb().clamp();
    rgba = read
      ? (Math.round(read.opacity * FULL) << 24) | (read.b << 16) | (read.g << 8) | read.r
      : null;
    if (colors.size > MAX_COLORS) colors.clear();
    colors.set(color, rgba);
  }
  if (rgba === null) return undefined;
  return (Math.round((rgba >>> 24) * Math.max(0, Math.min(1, opacity))) << 24) | (rgba & 0xffffff);
}

/** Radii are rounded to this share of a pixel, so that few masks are needed. */
const STEP = 0.25;

/** The cover of each pixel from −reach to reach around a dot's centre. */
function maskFor(radius: number) {
  const reach = Math.max(0, Math.ceil(radius - 0.5));
  const side = 2 * reach + 1;
  const covers = Uint8Array.from({ length: side * side }, (_, at) => {
    const distance = Math.hypot((at % side) - reach, Math.floor(at / side) - reach);
    return FULL * Math.max(0, Math.min(1, radius + 0.5 - distance, Math.PI * radius * radius));
  });
  return { reach, side, covers };
}

/** Pixels in the layout of an `ImageData`, and the ways to paint them. */
export class Bitmap {
  readonly pixels: Int32Array<ArrayBuffer>;
  readonly #masks: ReturnType<typeof maskFor>[] = [];

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.pixels = new Int32Array(width * height);
  }

  /** Paints one of a mask's fills or borders. */
  paint({ runs, starts }: CoverageMask, index: number, rgba: Rgba): void {
    if (rgba >>> 24 > 0) paintRuns(this.pixels, runs, starts[index], starts[index + 1], rgba);
  }

  /** Paints a dot, centred on the pixel that holds its position. */
  dot(x: number, y: number, radius: number, rgba: Rgba): void {
    const { pixels, width, height } = this;
    const size = Math.round(radius / STEP);
    const { reach, side, covers } = (this.#masks[size] ??= maskFor(size * STEP));
    const left = Math.floor(x) - reach;
    const top = Math.floor(y) - reach;
    for (let row = Math.max(0, -top); row < side && top + row < height; row++) {
      for (let column = Math.max(0, -left); column < side && left + column < width; column++) {
        const pixel = (top + row) * width + left + column;
        pixels[pixel] = over(pixels[pixel], rgba, times(rgba >>> 24, covers[row * side + column]));
      }
    }
  }
}

function paintRuns(
  pixels: Int32Array,
  runs: Int32Array,
  from: number,
  to: number,
  rgba: Rgba,
): void {
  const alpha = rgba >>> 24;
  for (let at = from; at < to; at++) {
    const first = runs[at] >>> COVER_BITS;
    const cover = runs[at] & MAX_COVER;
    if (cover < FULL) pixels[first] = over(pixels[first], rgba, times(alpha, cover));
    for (let pixel = first; pixel <= first + cover - FULL; pixel++) {
      pixels[pixel] = alpha === FULL ? rgba : over(pixels[pixel], rgba, alpha);
    }
  }
}

/** round(a × b / 255), without a division. */
const times = (a: number, b: number) => Math.imul(a * b + 128, 257) >> 16;

/** Source-over compositing. Pixels are not premultiplied, so the colour's weight is alpha / joint alpha. */
function over(below: number, rgba: Rgba, alpha: number): number {
  if (alpha === 0) return below;
  if (below === 0) return (alpha << 24) | (rgba & 0xffffff);
  const joint = alpha + times(below >>> 24, FULL - alpha);
  const share = joint === FULL ? alpha + (alpha >> 7) : ((alpha << 8) / joint) | 0;
  const rest = 256 - share;
  // Red and blue are a byte apart, so one product mixes both.
  const outer =
    (Math.imul(rgba & 0xff00ff, share) + Math.imul(below & 0xff00ff, rest) + 0x800080) >>> 8;
  const green = ((rgba & 0xff00) * share + (below & 0xff00) * rest + 0x8000) >>> 8;
  return (joint << 24) | (outer & 0xff00ff) | (green & 0xff00);
}
