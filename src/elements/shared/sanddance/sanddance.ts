import { dispatch } from "d3-dispatch";
import { selectAll } from "d3-selection";
import { unknownName } from "../../../data/table/names.js";
import type { Row } from "../../../data/table/values.js";
import { animate, claim, type Marks, type Run, type RunCallbacks } from "./animate.js";
import { checkOptions, type SanddanceAttrs, type SanddanceOptions } from "./options.js";

/** `this` is the selection. `interrupted` is true at the end of an animation that was cut short. */
export type SanddanceListener = (this: Marks, state: { interrupted: boolean }) => void;

export interface Sanddance<Datum = Row> {
  /** Starts on a D3 selection, as in `selection.call(dance)`, or on a selector or elements. */
  (marks: string | Element | Iterable<Element | null> | { nodes(): unknown[] }): void;
  /** A new sanddance, without listeners, whose attributes and options are these over the old. */
  update(attrs?: SanddanceAttrs<Datum>, options?: SanddanceOptions<Datum>): Sanddance<Datum>;
  /** Listens to "init", "start" or "end". A suffix, as in "end.log", allows several. */
  on(type: string, listener: SanddanceListener | null): this;
}

type Play = (marks: Marks, run: Run, callbacks: RunCallbacks) => void;

const EVENTS = ["init", "start", "end"];
const plays = new WeakMap<object, Play>();

/**
 * Makes a function that moves marks, and changes their attributes, over time.
 * @example selection.call(sanddance({ fill: "red" }, { x: 200, y: 100, speed: 500 }))
 */
export function sanddance<Datum = Row>(
  attrs?: SanddanceAttrs<Datum>,
  options?: SanddanceOptions<Datum>,
): Sanddance<Datum> {
  // Copies, so that a later change to the caller's objects does not change the sanddance.
  const [ownAttrs, ownOptions] = [{ ...attrs }, { ...options }];
  checkOptions(ownOptions);
  const untyped = [ownAttrs, ownOptions] as [SanddanceAttrs<unknown>, SanddanceOptions<unknown>];
  return withEvents(
    (marks, run, callbacks) => animate(marks, ...untyped, run, callbacks),
    (moreAttrs, moreOptions) =>
      sanddance<Datum>({ ...ownAttrs, ...moreAttrs }, { ...ownOptions, ...moreOptions }),
  );
}

/** Makes a sanddance that plays each of these when the one before has ended. */
sanddance.chain = function chain<Datum = Row>(...steps: Sanddance<Datum>[]): Sanddance<Datum> {
  const stray = steps.findIndex((step) => !plays.has(step));
  if (stray >= 0) throw new TypeError(`Step ${stray + 1} of the chain is not a sanddance.`);
  const play: Play = (marks, run, { start, end }) => {
    const playStep = (index: number) =>
      plays.get(steps[index])!(marks, run, { start, end: () => next(index + 1) });
    const next = (index: number) => {
      if (run.stopped || index === steps.length) return end();
      try {
        playStep(index);
      } catch (error) {
        run.stopped = true;
        reportError(error);
        end();
      }
    };
    if (steps.length === 0) return void setTimeout(end);
    playStep(0);
    claim(marks.nodes(), run);
  };
  return withEvents(play, (attrs, options) =>
    chain(...steps.map((step) => step.update(attrs, options))),
  );
};

function withEvents<Datum>(play: Play, update: Sanddance<Datum>["update"]): Sanddance<Datum> {
  const listeners = dispatch<Marks, Record<string, Parameters<SanddanceListener>>>(...EVENTS);
  const playWithEvents: Play = (marks, run, callbacks) => {
    // A listener that throws must not stop the marks, or keep the next step from playing.
    const fire = (type: string) => {
      try {
        listeners.call(type, marks, { interrupted: type === "end" && run.stopped });
      } catch (error) {
        reportError(error);
      }
    };
    let hasStarted = false;
    fire("init");
    play(marks, run, {
      start() {
        if (hasStarted) return;
        hasStarted = true;
        callbacks.start();
        fire("start");
      },
      end() {
        fire("end");
        callbacks.end();
      },
    });
  };

  const dance: Sanddance<Datum> = Object.assign(
    (target: unknown) =>
      playWithEvents(toMarks(target), { stopped: false }, { start() {}, end() {} }),
    {
      update,
      on(types: string, listener: SanddanceListener | null) {
        const names = types
          .trim()
          .split(/\s+/)
          .map((type) => type.split(".")[0]);
        const stray = names.find((name) => name !== "" && !EVENTS.includes(name));
        if (stray !== undefined) throw unknownName("event", stray, EVENTS);
        listeners.on(types, listener);
        return dance;
      },
    },
  );
  plays.set(dance, playWithEvents);
  return dance;
}

function toMarks(target: unknown): Marks {
  if (typeof target === "string") return selectAll<Element, unknown>(target);
  if (target instanceof Element) return selectAll([target]);
  if (typeof target === "object" && target !== null) {
    // A transition gives its selection, and a selection gives itself.
    if ("selection" in target) return (target as Marks).selection();
    if ("nodes" in target) return target as Marks;
    if (Symbol.iterator in target) return selectAll([...(target as Iterable<Element>)]);
  }
  throw new TypeError(
    `A sanddance takes a D3 selection, a selector or elements, not \`${String(target)}\`.`,
  );
}
