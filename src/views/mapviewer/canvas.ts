// A canvas renderer for large layers. It builds on members that Leaflet 1.9 keeps private.
import type * as Leaflet from "leaflet";
import { L } from "./leaflet.js";

/** A Leaflet path as its renderer sees it. */
export type Shape = Leaflet.Path & {
  options: Leaflet.PolylineOptions & { _dashArray?: number[] };
  /** A polygon's or line's points in pixels. It is a new list after each move. */
  _parts?: Leaflet.Point[][];
  /** A circle's centre and radius in pixels. */
  _point?: Leaflet.Point;
  _radius: number;
  _containsPoint(point: Leaflet.Point, closed?: boolean): boolean;
  _clickTolerance(): number;
};

interface Link {
  layer: Shape;
  next?: Link;
}

/** Points nearer than this to the one before, in pixels, add nothing to the picture. */
const DETAIL = 0.7;

/**
 * Draws all fills, then all borders. The borders are the slow part and are kept as a picture, so
 * that a change of colour only fills again.
 */
export class LayerCanvas extends L.Canvas {
  declare _ctx: CanvasRenderingContext2D;
  declare _bounds: Leaflet.Bounds;
  declare _drawFirst?: Link;
  declare _redrawRequest?: number | null;
  declare _redraw: () => void;
  #paths = new WeakMap<object, Path2D>();
  #borders?: HTMLCanvasElement;
  #hasBorders = false;

  /** Draws at once, after a change to the shapes' options. */
  repaint(onlyFills: boolean): void {
    if (!this._map) return;
    this.#hasBorders &&= onlyFills;
    if (this._redrawRequest) L.Util.cancelAnimFrame(this._redrawRequest);
    this._redraw();
  }

  _requestRedraw(): void {
    this.#hasBorders = false;
    if (this._map) this._redrawRequest ||= L.Util.requestAnimFrame(this._redraw, this);
  }

  /** Every redraw is a whole one. */
  _extendRedrawBounds(): void {}

  _updatePaths(): void {
    this.#hasBorders = false;
    (L.Canvas.prototype as LayerCanvas)._updatePaths.call(this);
  }

  _draw(): void {
    const context = this._ctx;
    const pen = new Pen(context);
    const bordered: Shape[] = [];
    for (let link = this._drawFirst; link; link = link.next) {
      const { layer } = link;
      if (layer._point) this.#drawCircle(pen, layer, layer._point);
      else if (layer._parts?.length) {
        pen.fill(layer.options, this.#pathOf(layer));
        bordered.push(layer);
      }
    }
    if (bordered.length === 0 || context.canvas.width * context.canvas.height === 0) return;
    if (!this.#hasBorders) this.#drawBorders(bordered);
    context.save();
    context.resetTransform();
    context.globalAlpha = 1;
    context.drawImage(this.#borders!, 0, 0);
    context.restore();
  }

  #drawCircle(pen: Pen, { options, _radius: radius }: Shape, { x, y }: Leaflet.Point): void {
    const { min, max } = this._bounds as Required<Leaflet.Bounds>;
    if (x + radius < min.x || x - radius > max.x || y + radius < min.y || y - radius > max.y)
      return;
    pen.context.beginPath();
    pen.context.arc(x, y, radius, 0, 2 * Math.PI);
    pen.fill(options);
    pen.stroke(options);
  }

  #drawBorders(shapes: readonly Shape[]): void {
    const { width, height } = this._ctx.canvas;
    const canvas = (this.#borders ??= document.createElement("canvas"));
    const context = Object.assign(canvas, { width, height }).getContext("2d")!;
    context.setTransform(this._ctx.getTransform());
    const pen = new Pen(context);
    for (const shape of shapes) pen.stroke(shape.options, this.#pathOf(shape));
    this.#hasBorders = true;
  }

  #pathOf(shape: Shape): Path2D {
    const parts = shape._parts!;
    let path = this.#paths.get(parts);
    if (!path) this.#paths.set(parts, (path = trace(parts, shape instanceof L.Polygon)));
    return path;
  }
}

function trace(parts: readonly Leaflet.Point[][], isClosed: boolean): Path2D {
  const path = new Path2D();
  for (const points of parts) {
    let last = points[0];
    if (last) path.moveTo(last.x, last.y);
    for (let at = 1; at < points.length; at++) {
      const point = points[at];
      const isNear = Math.abs(point.x - last.x) + Math.abs(point.y - last.y) < DETAIL;
      if (isNear && at < points.length - 1) continue;
      path.lineTo(point.x, point.y);
      last = point;
    }
    if (isClosed) path.closePath();
  }
  return path;
}

/** Fills and strokes as Leaflet's options say. Setting a canvas's state is slow, so it avoids that. */
class Pen {
  #alpha?: number;
  #fill?: string;
  #stroke?: Shape["options"];

  constructor(readonly context: CanvasRenderingContext2D) {}

  fill({ fill, fillColor, color, fillOpacity, fillRule }: Shape["options"], path?: Path2D): void {
    if (!fill) return;
    const { context } = this;
    const style = fillColor || color!;
    if (fillOpacity !== this.#alpha) context.globalAlpha = this.#alpha = fillOpacity!;
    if (style !== this.#fill) {
      // A canvas ignores a colour that it cannot read, and would go on in the one before.
      context.fillStyle = "transparent";
      context.fillStyle = this.#fill = style;
    }
    if (path) context.fill(path, fillRule === "nonzero" ? fillRule : "evenodd");
    else context.fill();
  }

  stroke(options: Shape["options"], path?: Path2D): void {
    const { stroke, weight, color, opacity, _dashArray: dashes } = options;
    if (!stroke || !weight) return;
    const { context } = this;
    const last = this.#stroke;
    if (opacity !== this.#alpha) context.globalAlpha = this.#alpha = opacity!;
    if (!last || last.color !== color || last.weight !== weight || last._dashArray !== dashes) {
      context.strokeStyle = "transparent";
      context.strokeStyle = color!;
      context.lineWidth = weight;
      context.lineCap = options.lineCap as CanvasLineCap;
      context.lineJoin = options.lineJoin as CanvasLineJoin;
      context.setLineDash(dashes ?? []);
      this.#stroke = options;
    }
    if (path) context.stroke(path);
    else context.stroke();
  }
}
