import type * as Leaflet from "leaflet";

export type PenOptions = Leaflet.PathOptions & { _dashArray?: number[] };

/** A Leaflet path as its renderer sees it. */
export type RenderedPath = Leaflet.Path & {
  options: PenOptions;
  /** In SVG, a polygon's or line's points in pixels. */
  _parts?: Leaflet.Point[][];
  /** A circle's centre and radius in pixels. */
  _point?: Leaflet.Point;
  _radius: number;
  _containsPoint(point: Leaflet.Point, closed?: boolean): boolean;
  _clickTolerance(): number;
  _project(): void;
};

/** Fills and strokes as Leaflet's options say. Setting a context's state is slow, so unchanged state is skipped. */
export class Pen {
  #alpha?: number;
  #fill?: string;
  #stroke?: PenOptions;

  constructor(readonly context: CanvasRenderingContext2D) {}

  /** @param path Default: the context's own. */
  fill({ fill, fillColor, color, fillOpacity, fillRule }: PenOptions, path?: Path2D): void {
    if (!fill) return;
    const { context } = this;
    const style = fillColor || color!;
    if (fillOpacity !== this.#alpha) context.globalAlpha = this.#alpha = fillOpacity!;
    if (style !== this.#fill) context.fillStyle = this.#fill = style;
    if (path) context.fill(path, fillRule === "nonzero" ? fillRule : "evenodd");
    else context.fill();
  }

  stroke(options: PenOptions, path?: Path2D): void {
    const { stroke, weight, color, opacity, _dashArray: dashes } = options;
    if (!stroke || !weight) return;
    const { context } = this;
    const last = this.#stroke;
    if (opacity !== this.#alpha) context.globalAlpha = this.#alpha = opacity!;
    if (!last || last.color !== color || last.weight !== weight || last._dashArray !== dashes) {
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
