// Puts lists, structs and maps together again from the levels and values of their leaves.
import { decodeVariantColumn } from "hyparquet/src/variant.js";
import { type Row, setField, toText } from "../../../data/table/values.js";
import { check } from "../../base/checks.js";
import { type Block, BLOCK } from "../builder.js";
import { integer, spellBytes } from "../scalars.js";
import { gatherValues, toCells } from "../values.js";
import type { Entries } from "./pages.js";
import type { SchemaNode } from "./schema.js";

/** All entries of one leaf in a row group, and a place among them. */
class LeafCursor {
  readonly definitions: Uint16Array;
  readonly repetitions: Uint16Array;
  readonly values: unknown[] = [];
  at = 0;
  valueAt = 0;
  #filled = 0;

  constructor(
    private readonly leaf: SchemaNode,
    readonly length: number,
  ) {
    this.definitions = new Uint16Array(length).fill(leaf.definition);
    this.repetitions = new Uint16Array(length);
  }

  add({ values, indexes, definitions, repetitions }: Entries): void {
    if (definitions) this.definitions.set(definitions, this.#filled);
    if (repetitions) this.repetitions.set(repetitions, this.#filled);
    this.#filled += (definitions ?? indexes ?? values).length;
    const own = indexes ? gatherValues(values, indexes) : values;
    for (const cell of toCells(own, this.leaf.scalar.type)) this.values.push(cell);
  }

  /** Moves past a field with no value. DuckDB gives a null array an entry for each of its places. */
  skipAbsent({ definition, repetition }: SchemaNode): void {
    do this.at++;
    while (this.repetitions[this.at] > repetition && this.definitions[this.at] < definition);
  }
}

/**
 * The values of a nested field in one row group.
 * @param open Gives the number of a leaf's entries, and the entries.
 */
export async function* readNested(
  field: SchemaNode,
  rowCount: number,
  open: (leaf: SchemaNode) => [count: number, entries: AsyncIterable<Entries>],
): AsyncGenerator<Block> {
  const cursors: LeafCursor[] = [];
  for (const leaf of field.leaves) {
    const [count, blocks] = open(leaf);
    const cursor = (cursors[leaf.position] = new LeafCursor(leaf, count));
    for await (const entries of blocks) {
      cursor.add(entries);
      // A block with no rows is a chance to pause.
      yield { values: [] };
    }
  }

  const first = cursors[field.leaves[0].position];
  const step = Math.ceil(BLOCK / field.leaves.length / 4);
  for (let row = 0; row < rowCount;) {
    const values: unknown[] = [];
    for (const end = first.at + step; row < rowCount && first.at < end; row++) {
      values.push(readField(field, cursors));
    }
    yield { values };
  }
  const isUsedUp = ({ position }: SchemaNode) => cursors[position].at === cursors[position].length;
  check(field.leaves.every(isUsedUp), "The levels do not match the rows");
}

/** A field's value, or the list of them if it repeats. `readItem` reads one that is present. */
function readField(node: SchemaNode, cursors: LeafCursor[], readItem = readValue): unknown {
  const first = cursors[node.leaves[0].position];
  const repeats = node.element.repetition_type === "REPEATED";
  check(first.at < first.length, "The levels end early");
  if (first.definitions[first.at] < node.definition) {
    for (const { position } of node.leaves) cursors[position].skipAbsent(node);
    return repeats ? [] : null;
  }
  if (!repeats) return readItem(node, cursors);
  const items = [readItem(node, cursors)];
  while (first.repetitions[first.at] === node.repetition) items.push(readItem(node, cursors));
  return items;
}

function readValue(node: SchemaNode, cursors: LeafCursor[]): unknown {
  const { element, children } = node;
  if (children.length === 0) {
    const cursor = cursors[node.position];
    check(cursor.definitions[cursor.at++] === node.definition, "The leaves disagree");
    return cursor.values[cursor.valueAt++];
  }

  const kind = element.logical_type?.type ?? element.converted_type;
  const [inner] = children;
  if (children.length === 1 && inner.element.repetition_type === "REPEATED") {
    if (kind === "LIST") {
      // In files from before the rule of three levels, the repeated field is itself the item.
      const isWrapper = inner.children.length === 1 && !/^array$|_tuple$/.test(inner.element.name);
      return readField(inner, cursors, isWrapper ? readOnlyChild : readValue);
    }
    if (kind?.startsWith("MAP") && inner.children.length === 2) {
      return Object.fromEntries(readField(inner, cursors, readPair) as [string, unknown][]);
    }
  }
  const struct: Row = {};
  for (const child of children) setField(struct, child.element.name, readField(child, cursors));
  return kind === "VARIANT" ? fromVariant(decodeVariantColumn(struct)) : struct;
}

function readOnlyChild({ children }: SchemaNode, cursors: LeafCursor[]): unknown {
  return readField(children[0], cursors);
}

function readPair({ children }: SchemaNode, cursors: LeafCursor[]): unknown {
  return [toText(readField(children[0], cursors)), readField(children[1], cursors)];
}

/** A variant's value, with its 64-bit integers and its bytes as a column would have them. */
function fromVariant(value: unknown): unknown {
  if (typeof value === "bigint") return integer.convert(BigInt64Array.of(value))[0];
  if (value instanceof Uint8Array) return spellBytes(value);
  if (Array.isArray(value)) return value.map(fromVariant);
  if (typeof value !== "object" || value === null || value instanceof Date) return value ?? null;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, fromVariant(item)]));
}
