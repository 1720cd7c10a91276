// Places upright labels round a radar. Coordinates are measured from its centre.
import { type CentredBox, clamp, type Font, overlap, polar } from "../../../data/geometry.js";

/** The edges of the drawing. `left` and `top` are negative when the centre is inside it. */
export interface RadarFrame {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export interface RadarLabel extends CentredBox {
  /** The whole text. `lines` may be cut short. */
  text: string;
  lines: string[];
  anchor: "start" | "middle" | "end";
  /** The label would overlap an earlier label. */
  hidden?: boolean;
}

/** The space between the rim and a label. */
const GAP = 7;
/** A label wraps rather than shrink the radar below this share of its full size. */
const WRAP_BELOW = 0.9;
/** A label is cut short rather than shrink the radar below this share. */
const CUT_BELOW = 0.62;
/** Narrower than this, a label is moved over the rim instead of being cut. */
const MIN_WIDTH = 44;

/** The shares of its slack that a label tries to move by, the smallest first. */
const SLIDES = [0, -0.25, 0.25, -0.5, 0.5, -0.75, 0.75, -1, 1];

function toLabel(text: string, lines: string[], font: Font): RadarLabel {
  const width = Math.max(...lines.map((line) => font.widthOf(line.trim())));
  const height = lines.length * font.lineHeight;
  return { text, lines, x: 0, y: 0, width, height, anchor: "middle" };
}

/** Which way a label hangs from its point on the rim: from −1 to 1 on each axis. */
function leanOf(angle: number): { x: number; y: number } {
  const { x, y } = polar(3, angle);
  return { x: clamp(x, -1, 1), y: clamp(y, -1, 1) };
}

/** The largest radius at which a box that hangs from the rim at `angle` is inside the frame. */
export function radiusWithin(frame: RadarFrame, angle: number, width = 0, height = 0): number {
  const [direction, lean] = [polar(1, angle), leanOf(angle)];
  const along = (step: number, room: number) =>
    Math.abs(step) < 1e-9 ? Infinity : room / Math.abs(step);
  const roomX =
    (direction.x > 0 ? frame.right : -frame.left) - (width * (1 + Math.abs(lean.x))) / 2;
  const roomY =
    (direction.y > 0 ? frame.bottom : -frame.top) - (height * (1 + Math.abs(lean.y))) / 2;
  return Math.min(along(direction.x, roomX), along(direction.y, roomY));
}

/**
 * Puts a label outside the rim at each angle, and shrinks the radius to make room for them.
 * A label with `slack` may move that far from its angle, if the radar can then be larger.
 * @param fixed Keeps the radius at `full`, and makes the labels give way.
 */
export function placeSpokeLabels(
  given: readonly { text: string; angle: number; slack?: number }[],
  { frame, font, full, fixed }: { frame: RadarFrame; font: Font; full: number; fixed: boolean },
): { radius: number; labels: RadarLabel[] } {
  const allows = ({ width, height }: CentredBox, angle: number) =>
    radiusWithin(frame, angle, width, height) - GAP;
  const spokes = given.map(({ text, angle, slack }) => {
    if (!slack) return { text, angle };
    const room = (one: number) => Math.min(allows(toLabel(text, [text], font), one), full);
    const angles = SLIDES.map((share) => angle + share * slack);
    return { text, angle: angles.reduce((best, one) => (room(one) > room(best) ? one : best)) };
  });
  const wrapped = spokes.map(({ text, angle }) => {
    const single = toLabel(text, [text], font);
    if (allows(single, angle) >= (fixed ? 1 : WRAP_BELOW) * full) return single;
    const double = toLabel(text, wrap(text, font), font);
    return allows(double, angle) > allows(single, angle) ? double : single;
  });
  const fitting = wrapped.reduce(
    (least, label, at) => Math.min(least, allows(label, spokes[at].angle)),
    full,
  );
  const radius = fixed ? full : Math.max(fitting, CUT_BELOW * full);

  const labels = wrapped.map(({ text, lines }, at): RadarLabel => {
    const [point, lean] = [polar(radius + GAP, spokes[at].angle), leanOf(spokes[at].angle)];
    const room = Math.min(
      lean.x > -1 ? (2 * (frame.right - point.x)) / (1 + lean.x) : Infinity,
      lean.x < 1 ? (2 * (point.x - frame.left)) / (1 - lean.x) : Infinity,
    );
    const cutLines = lines.map((line) => cut(line, Math.max(room + 0.01, MIN_WIDTH), font));
    const label = toLabel(text, cutLines, font);
    label.x = point.x + (lean.x * label.width) / 2;
    label.y = point.y + (lean.y * label.height) / 2;
    label.anchor = lean.x === 1 ? "start" : lean.x === -1 ? "end" : "middle";
    return keepInside(label, frame);
  });
  return { radius, labels: hideOverlaps(labels) };
}

/** Puts a label in the middle of each level, in a line at `angle`. */
export function placeLevelLabels(
  levels: readonly { text: string; radius: number }[],
  { frame, font, angle, width }: { frame: RadarFrame; font: Font; angle: number; width: number },
): RadarLabel[] {
  const labels = levels.map(({ text, radius }) => {
    const label = toLabel(text, [cut(text, Math.max(width, MIN_WIDTH), font)], font);
    return keepInside({ ...label, ...polar(radius, angle) }, frame);
  });
  return hideOverlaps(labels);
}

function keepInside(label: RadarLabel, { left, right, top, bottom }: RadarFrame): RadarLabel {
  const x = clamp(label.x, left + label.width / 2, right - label.width / 2);
  const y = clamp(label.y, top + label.height / 2, bottom - label.height / 2);
  return { ...label, x, y };
}

function hideOverlaps(labels: RadarLabel[]): RadarLabel[] {
  const shown: RadarLabel[] = [];
  for (const label of labels) {
    // Lines of text may touch, but words side by side need a space.
    const padded = { ...label, width: label.width + 8, height: label.height - 4 };
    label.hidden = shown.some((other) => overlap(padded, other));
    if (!label.hidden) shown.push(label);
  }
  return labels;
}

/** Two lines, broken after the space, slash or hyphen that makes them most even. */
function wrap(text: string, font: Font): string[] {
  let best = [text];
  for (const { index } of text.slice(0, 80).matchAll(/[ /-](?=\S)/g)) {
    const lines = [text.slice(0, index + 1), text.slice(index + 1)];
    if (toLabel(text, lines, font).width < toLabel(text, best, font).width) best = lines;
  }
  return best;
}

/** The text, or as much as fits with an ellipsis. */
export function cut(text: string, width: number, font: Font): string {
  if (font.widthOf(text.trim()) <= width) return text;
  let kept = "";
  for (const letter of text) {
    if (font.widthOf(`${kept}${letter}…`) > width) break;
    kept += letter;
  }
  return `${kept.trimEnd()}…`;
}
