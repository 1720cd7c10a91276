import type { Row } from "../../core/table/values.js";

export type RadarSelectEvent = CustomEvent<{ row: Row }>;

export interface RadarPlotEvents {
  select: RadarSelectEvent;
}
