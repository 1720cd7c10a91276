import type { Feature } from "geojson";
import type { UrlFilterEvent } from "../../controllers/url/url-state.js";
import type { Row } from "../../core/table/values.js";

/** `row` is a marker's row, or a shape's properties with its linked values. */
export type MapSelectEvent = CustomEvent<{ layer: string; row: Row; feature?: Feature }>;

export interface G1MapviewerEvents {
  select: MapSelectEvent;
  layersloaded: CustomEvent<{ layers: string[] }>;
  urlfilter: UrlFilterEvent;
}
