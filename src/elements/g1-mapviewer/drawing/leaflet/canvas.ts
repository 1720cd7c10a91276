// A canvas renderer for large layers, built on members that Leaflet 1.9 keeps private.
import type * as Leaflet from "leaflet";
import type { Box } from "../../layout/geometry/bounds.js";
import type { Raster } from "../../layout/raster/coverage.js";
import { L } from "./leaflet.js";
import { Pen, type RenderedPath } from "./pen.js";
import { Rasterizer } from "./rasterizer.js";
import { linesOf, type PixelTransform, ProjectedShape } from "./shapes.js";

interface DrawOrder {
  layer: RenderedPath;
  next?: DrawOrder;
}

/** With more dots in view than this, speed counts for more than placing them between pixels. */
const MAX_ARCS = 5000;
/** How far a border may reach into view from a shape that lies outside it, in pixels. */
const BLEED = 8;

/** Draws all fills, then all borders, then the dots. */
export class LayerCanvas extends L.Canvas {
  declare _ctx: CanvasRenderingContext2D;
  declare _bounds: Required<Leaflet.Bounds>;
  declare _drawFirst?: DrawOrder;
  declare _redrawRequest?: number | null;
  declare _postponeUpdatePaths?: boolean;
  declare _redraw: () => void;
  declare _requestRedraw: () => void;
  readonly #projected = new Map<RenderedPath, ProjectedShape>();
  #crs?: Leaflet.CRS;
  #transform?: PixelTransform;
  #raster?: Raster;
  readonly #rasterizer = new Rasterizer();
  #probe?: CanvasRenderingContext2D;

  /** Redraws without waiting for the next frame. */
  repaint(): void {
    if (!this._map) return;
    if (this._redrawRequest) L.Util.cancelAnimFrame(this._redrawRequest);
    this._redraw();
  }

  /** Whether a point is in a polygon, or near a line. */
  holds(shape: RenderedPath, { x, y }: Leaflet.Point): boolean {
    const [geometry, transform] = [this.#projected.get(shape), this.#transform];
    const reach = shape.options.fill ? 0 : shape._clickTolerance();
    if (!transform || !geometry?.meets([x - reach, y - reach, x + reach, y + reach], transform))
      return false;
    const probe = (this.#probe ??= document.createElement("canvas").getContext("2d")!);
    if (shape.options.fill) return probe.isPointInPath(geometry.pathIn(transform), x, y, "evenodd");
    probe.lineWidth = 2 * reach;
    return probe.isPointInStroke(geometry.pathIn(transform), x, y);
  }

  /** Leaflet would redraw only what changed. This canvas always redraws everything. */
  _extendRedrawBounds(): void {}

  /** Leaflet calls this when a script has moved or resized a shape. */
  _updatePath(shape: RenderedPath): void {
    this.#projected.delete(shape);
    shape._project();
    this._requestRedraw();
  }

  /** Leaflet calls this when the map has moved. */
  _updatePaths(): void {
    this.#raster = undefined;
    if (!this._postponeUpdatePaths) this.repaint();
  }

  _draw(): void {
    const context = this._ctx;
    if (context.canvas.width * context.canvas.height === 0) return;
    const transform = this.#followMap();
    const { min, max } = this._bounds;
    const box: Box = [min.x - BLEED, min.y - BLEED, max.x + BLEED, max.y + BLEED];
    const [shapes, dots]: RenderedPath[][] = [[], []];
    const projected: ProjectedShape[] = [];
    for (let link = this._drawFirst; link; link = link.next) {
      const { layer } = link;
      if (layer._point) {
        if (circleMeets(box, layer._point, layer._radius)) dots.push(layer);
        continue;
      }
      const geometry = this.#project(layer);
      if (!geometry.meets(box, transform)) continue;
      shapes.push(layer);
      projected.push(geometry);
    }

    const pen = new Pen(context);
    if (shapes.length === 0) {
      if (dots.length > MAX_ARCS && this.#rasterizer.dots(context, dots)) return;
    } else if (!this.#rasterizer.shapes(context, shapes, projected, this.#rasterFor(transform))) {
      shapes.forEach(({ options }, at) => pen.fill(options, projected[at].pathIn(transform)));
      shapes.forEach(({ options }, at) => pen.stroke(options, projected[at].pathIn(transform)));
    }
    for (const { options, _point: centre, _radius: radius } of dots) {
      context.beginPath();
      context.arc(centre!.x, centre!.y, radius, 0, 2 * Math.PI);
      pen.fill(options);
      pen.stroke(options);
    }
  }

  #rasterFor({ scale, origin }: PixelTransform): Raster {
    const { width, height } = this._ctx.canvas;
    const { a: ratio, e, f } = this._ctx.getTransform();
    const [left, top] = [e - origin.x * ratio, f - origin.y * ratio];
    return (this.#raster ??= { width, height, scale: scale * ratio, left, top });
  }

  /** The transform is the same object for as long as the map only pans. */
  #followMap(): PixelTransform {
    const map = this._map;
    if (map.options.crs !== this.#crs) this.#projected.clear();
    this.#crs = map.options.crs;
    const [scale, origin] = [map.getZoomScale(map.getZoom(), 0), map.getPixelOrigin()];
    const isSame = this.#transform?.scale === scale && this.#transform.origin.equals(origin);
    return isSame ? this.#transform! : (this.#transform = { scale, origin });
  }

  #project(shape: RenderedPath): ProjectedShape {
    let geometry = this.#projected.get(shape);
    if (!geometry) {
      const lines = linesOf(shape as Leaflet.Path as Leaflet.Polyline);
      geometry = new ProjectedShape(lines, this.#crs!, shape instanceof L.Polygon);
      this.#projected.set(shape, geometry);
    }
    return geometry;
  }
}

function circleMeets(box: Box, { x, y }: Leaflet.Point, radius: number): boolean {
  return x + radius > box[0] && y + radius > box[1] && x - radius < box[2] && y - radius < box[3];
}
