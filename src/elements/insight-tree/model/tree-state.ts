import type { Replace } from "../../shared/controllers/address-bar.js";
import type { DataSource } from "../../shared/controllers/data-source.js";
import type { Host } from "../../shared/controllers/status.js";

type TreeKey = "_rank" | "_groups" | "_levels" | "_cause" | "_without" | "_find";

/** New values by key. An empty list removes its key. */
export type TreeChanges = Partial<Record<TreeKey, readonly string[]>>;

/** Every tree, and whether a reader has controls or steps to change it with. */
const trees = new WeakMap<Element, boolean>();

/**
 * What the reader has chosen in one tree. In a scope that is in the URL, where a plain key is for
 * all the scope's trees. If a reader can change several, each writes keys of its own, which end in
 * its `id` or its place: `_rank.2`.
 */
export class TreeState {
  readonly #outsideScope: TreeChanges = {};

  constructor(
    readonly host: Host,
    readonly source: DataSource,
  ) {
    this.isInteractive = false;
  }

  set isInteractive(value: boolean) {
    trees.set(this.host, value);
  }

  /** In a scope, the rank that the reader chose. It wins over the author's. */
  get rank(): number | undefined {
    const text = this.get("_rank")?.at(-1) ?? "";
    return /^[1-9]\d*$/.test(text) ? Number(text) : undefined;
  }

  get(key: TreeKey): readonly string[] | undefined {
    const params = this.source.scope?.state.params;
    const own = params ? params[this.#ownKey(key)] : this.#outsideScope[key];
    // An empty key of the tree's own hides the plain one.
    return own ? (own[0] ? own : undefined) : params?.[key];
  }

  /** @param isQuiet A script made the change, so there is no event and no history entry. */
  set(
    changes: TreeChanges,
    { isQuiet = false, replace = isQuiet }: { isQuiet?: boolean; replace?: Replace } = {},
  ): void {
    const { host } = this;
    const state = this.source.scope?.state;
    host.requestUpdate();
    if (!state) return void Object.assign(this.#outsideScope, changes);
    const isAlone = this.#peers.filter((tree) => trees.get(tree)).length < 2;
    const writes: Record<string, readonly string[]> = {};
    for (const [key, values] of Object.entries(changes)) {
      if (isAlone) writes[key] = values;
      writes[this.#ownKey(key)] = isAlone
        ? []
        : values.length > 0 || !state.params[key]
          ? values
          : [""];
    }
    state.write(writes, { replace, trigger: isQuiet ? undefined : host });
  }

  /** The scope's trees, with this one. */
  get #peers(): Element[] {
    return this.source.scope!.members.filter((member) => trees.has(member));
  }

  #ownKey(key: string): string {
    const { host } = this;
    const before = this.#peers.filter(
      (tree) => host.compareDocumentPosition(tree) & Node.DOCUMENT_POSITION_PRECEDING,
    );
    return `${key}.${host.id || before.length + 1}`;
  }
}
