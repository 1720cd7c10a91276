import { select } from "d3-selection";
import type { Accessor } from "../../data/scale/config.js";
import { type Row, toText } from "../../data/table/values.js";
import { pickedValues, togglePicks } from "../../query/filters/values.js";
import type { UrlState } from "../shared/controllers/url-state.js";
import { onPointKey } from "./cursor.js";
import type { RadarCell } from "./function/draw.js";
import type { DrawnRadar } from "./plot.js";

interface FilterLink {
  host: HTMLElement;
  /** The scope's state. Outside a scope there is none, and nothing can be pressed. */
  state?: UrlState;
  isOnDot(event: MouseEvent): boolean;
}

/** Makes cells and labels toggle the scope's filters, and marks those that are picked. */
export function linkFilters(
  { svg, graph, dots, layout }: DrawnRadar,
  { host, state, isOnDot }: FilterLink,
): void {
  // Only a column can go in the URL.
  const columnOf = (accessor: Accessor) =>
    state && typeof accessor === "string" ? accessor : undefined;
  const columns = { level: columnOf(dots.channels.level), spoke: columnOf(dots.channels.spoke) };
  const axes = (["level", "spoke"] as const).filter((axis) => columns[axis] !== undefined);
  const picks = Object.fromEntries(
    axes.map((axis) => [axis, pickedValues(state!.params, columns[axis]!)]),
  );

  type Place = Partial<Pick<RadarCell, "level" | "spoke">>;
  const axesOf = (place: Place) => axes.filter((axis) => axis in place);
  const isPicked = (place: Place) => {
    const narrowed = axesOf(place).filter((axis) => picks[axis].length > 0);
    return (
      narrowed.length > 0 && narrowed.every((axis) => picks[axis].includes(toText(place[axis])))
    );
  };
  const toggle = (place: Place) => {
    const where: Row = Object.fromEntries(
      axesOf(place).map((axis) => [columns[axis], place[axis]]),
    );
    if (axesOf(place).length > 0)
      state!.write(togglePicks(state!.params, where), { trigger: host });
  };

  svg.classList.toggle("filters", axes.length > 0);
  graph.cells
    .attr("part", (cell) => (isPicked(cell) ? "cell picked" : "cell"))
    .on("click.filters", (event: MouseEvent, cell) => isOnDot(event) || toggle(cell));

  // The labels are one tab stop, with arrow keys between them.
  const places: Place[] = [...layout.levels, ...layout.spokes];
  const boxes = [...layout.levelLabels, ...layout.spokeLabels];
  const labels = [...graph.levelLabels, ...graph.spokeLabels].map((node, at) => ({
    node,
    place: places[at],
    ...boxes[at],
  }));
  const buttons = labels.filter(({ place, hidden }) => !hidden && axesOf(place).length > 0);
  const tabStop = buttons.find(({ node }) => node.getAttribute("tabindex") === "0") ?? buttons[0];
  const moveTo = (target: Element) => {
    for (const { node } of buttons) node.setAttribute("tabindex", node === target ? "0" : "-1");
  };
  for (const label of labels) {
    const { node, place, text } = label;
    const index = buttons.indexOf(label);
    const ifButton = <Value>(value: Value) => (index < 0 ? null : value);
    node.part.toggle("picked", isPicked(place));
    select(node)
      .attr("role", ifButton("button"))
      .attr("tabindex", ifButton(label === tabStop ? 0 : -1))
      .attr("aria-label", ifButton(text))
      .attr("aria-pressed", ifButton(isPicked(place)))
      .on("click.filters", () => {
        if (index >= 0) moveTo(node);
        toggle(place);
      })
      .on("keydown.filters", (event: KeyboardEvent) => {
        const move = (to: number) => {
          moveTo(buttons[to].node);
          buttons[to].node.focus();
        };
        onPointKey(event, buttons, index, { move, press: () => toggle(place) });
      });
  }
}
