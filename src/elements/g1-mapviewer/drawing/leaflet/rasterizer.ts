import { sameItems } from "../../layout/geometry/features.js";
import { Bitmap, type Rgba, toRgba } from "../../layout/raster/bitmap.js";
import {
  type CoverageMask,
  MAX_PIXELS,
  type PixelGeometry,
  type Raster,
  rasterize,
  windowOf,
} from "../../layout/raster/coverage.js";
import type { PenOptions, RenderedPath } from "./pen.js";

/** Shapes whose boxes cover the raster more often than this are quicker for a canvas. */
const MAX_OVERLAP = 8;
const MAX_DOT_RADIUS = 4;
const TRANSPARENT = 0;

/**
 * Draws the common kinds of large layer pixel by pixel: areas with hairline borders, and small dots
 * without any. For any other kind, `shapes` and `dots` draw nothing and return false.
 */
export class Rasterizer {
  #bitmap?: Bitmap;
  #cached?: { raster: Raster; geometries: readonly PixelGeometry[]; mask?: CoverageMask };

  /** @param raster The same object for as long as the map holds still. */
  shapes(
    context: CanvasRenderingContext2D,
    shapes: RenderedPath[],
    geometries: PixelGeometry[],
    raster: Raster,
  ) {
    const ratio = context.getTransform().a;
    const fills = shapes.map(({ options }) => fillOf(options));
    const borders = shapes.map(({ options }) => borderOf(options, ratio));
    if (fills.includes(undefined) || borders.includes(undefined)) return false;
    const mask = this.#maskOf(geometries, raster);
    if (!mask) return false;
    this.#draw(context, (bitmap) => {
      fills.forEach((rgba, index) => bitmap.paint(mask, 2 * index + 1, rgba!));
      borders.forEach((rgba, index) => bitmap.paint(mask, 2 * index, rgba!));
    });
    return true;
  }

  dots(context: CanvasRenderingContext2D, dots: readonly RenderedPath[]): boolean {
    const { a: ratio, e: left, f: top } = context.getTransform();
    const colors = dots.map(({ options, _radius: radius }) =>
      radius > MAX_DOT_RADIUS || hasBorder(options) ? undefined : fillOf(options),
    );
    if (colors.includes(undefined)) return false;
    this.#draw(context, (bitmap) => {
      dots.forEach(({ _point: centre, _radius: radius }, index) => {
        const { x, y } = centre!;
        bitmap.dot(x * ratio + left, y * ratio + top, radius * ratio, colors[index]!);
      });
    });
    return true;
  }

  /** The mask is kept until the map moves or the shapes change. */
  #maskOf(geometries: readonly PixelGeometry[], raster: Raster): CoverageMask | undefined {
    const last = this.#cached;
    if (last?.raster === raster && sameItems(geometries, last.geometries)) return last.mask;

    const windows = geometries.map((geometry) => windowOf(geometry, raster));
    const area = windows.reduce((sum, { columns, rows }) => sum + columns * rows, 0);
    const size = raster.width * raster.height;
    const isQuick = area <= MAX_OVERLAP * size && size <= MAX_PIXELS;
    const mask = isQuick ? rasterize(geometries, raster) : undefined;
    this.#cached = { raster, geometries, mask };
    return mask;
  }

  #draw(context: CanvasRenderingContext2D, paint: (bitmap: Bitmap) => void): void {
    const { width, height } = context.canvas;
    if (this.#bitmap?.width === width && this.#bitmap.height === height)
      this.#bitmap.pixels.fill(0);
    else this.#bitmap = new Bitmap(width, height);
    paint(this.#bitmap);
    const bytes = new Uint8ClampedArray(this.#bitmap.pixels.buffer);
    context.putImageData(new ImageData(bytes, width, height), 0, 0);
  }
}

const hasBorder = ({ stroke, weight }: PenOptions) => Boolean(stroke && weight);

function fillOf({ fill, fillColor, color, fillOpacity, fillRule }: PenOptions): Rgba | undefined {
  if (!fill) return TRANSPARENT;
  return fillRule === "nonzero" ? undefined : toRgba(fillColor || color!, fillOpacity!);
}

/** A line thinner than a pixel is a pixel wide, and that much fainter. */
function borderOf(options: PenOptions, ratio: number): Rgba | undefined {
  if (!hasBorder(options)) return TRANSPARENT;
  const width = options.weight! * ratio;
  return width > 1 || options.dashArray
    ? undefined
    : toRgba(options.color!, options.opacity! * width);
}
