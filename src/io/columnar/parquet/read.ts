import { type Field, Type } from "@uwdata/flechette";
import { type ColumnMetaData, parquetMetadata, type RowGroup } from "hyparquet";
import type { Table } from "../../../data/table/table.js";
import { check, ReadRefusal, toCount } from "../../base/checks.js";
import type { Reading } from "../../base/reading.js";
import { readMessages } from "../arrow/messages.js";
import type { Block } from "../builder.js";
import { pandasOf } from "../pandas.js";
import { duration } from "../scalars.js";
import { type Contents, readColumnar, type StoredColumn } from "../table.js";
import { readNested } from "./nested.js";
import { type Entries, PageReader } from "./pages.js";
import { buildSchema, type SchemaNode } from "./schema.js";

/**
 * Reads a Parquet file. hyparquet decodes the metadata, but not the pages: its public `parquetScan`
 * spells out a dictionary's value for every row, and takes 1.75 times as long over 3 million flights.
 * Page headers, deltas, ALP, variants and WKB come from its private modules, so its version is pinned.
 */
export const readParquet = (bytes: Uint8Array, reading: Reading): Promise<Table> =>
  readColumnar("Parquet", reading, () => openParquet(bytes, reading));

async function openParquet(bytes: Uint8Array, reading: Reading): Promise<Contents> {
  // hyparquet's search for geometry never ends if a field has a negative number of children.
  let metadata = parquetMetadata(bytes, { geoparquet: false });
  for (const { num_children: count = 0 } of metadata.schema) toCount(count);
  const note = (name: string) =>
    metadata.key_value_metadata?.find(({ key }) => key === name)?.value;
  if (note("geo")) metadata = parquetMetadata(bytes);
  const nodes = buildSchema(metadata.schema, reading);
  const groups = metadata.row_groups.filter((group) => toCount(group.num_rows) > 0);
  const length = groups.reduce((sum, group) => sum + Number(group.num_rows), 0);
  // A few old writers leave the total at 0.
  check([0, length].includes(Number(metadata.num_rows)), "The row groups do not add up");
  const pandas = pandasOf(note("pandas"), reading);
  await markDurations(nodes, note("ARROW:schema") ?? "", reading);
  const pages = new PageReader(bytes, reading);

  const toField = (node: SchemaNode): StoredColumn => {
    const { name, type } = node.element;
    const isNested = node.children.length > 0 || node.repetition > 0;
    if (type === "INT64") node.scalar = pandas.scalars.get(name) ?? node.scalar;
    let [size, valueCount] = [0, 0];
    for (const group of groups) {
      for (const leaf of node.leaves) {
        const chunk = chunkOf(group, leaf);
        size += toCount(chunk.total_uncompressed_size);
        valueCount += toCount(chunk.num_values);
      }
    }
    return {
      name,
      type: isNested ? "text" : node.scalar.type,
      size,
      nestedCount: isNested ? valueCount : 0,
      async *read() {
        for (const group of groups) {
          const open = (leaf: SchemaNode): [number, AsyncIterable<Entries>] => {
            const { file_path: path, crypto_metadata: encryption } = group.columns[leaf.position];
            if (path || encryption) {
              const where = path ? "in another file" : "encrypted";
              throw new ReadRefusal(`${reading.subject} has its column \`${name}\` ${where}.`);
            }
            const chunk = chunkOf(group, leaf);
            return [Number(chunk.num_values), pages.read(chunk, leaf)];
          };
          if (isNested) yield* readNested(node, Number(group.num_rows), open);
          else for await (const entries of open(node)[1]) yield withBlanks(entries);
        }
      },
    };
  };
  return { length, fields: [...pandas.rangeIndexes(length), ...nodes.map(toField)] };
}

function chunkOf(group: RowGroup, leaf: SchemaNode): ColumnMetaData {
  const chunk = group.columns[leaf.position].meta_data!;
  check(chunk.type === leaf.element.type, "A chunk is not of its column's type");
  check(leaf.repetition > 0 || chunk.num_values === group.num_rows, "A chunk has too few rows");
  return chunk;
}

/** The rows of a flat column, whose definition level is 1 for a value and 0 for a blank. */
function withBlanks({ values, indexes, definitions }: Entries): Block {
  if (!definitions) return { values, indexes };
  for (let row = 0, at = 0; row < definitions.length; row++) {
    definitions[row] = definitions[row] === 0 ? -1 : indexes ? indexes[at++] : at++;
  }
  return { values, indexes: definitions };
}

/**
 * Marks the leaves that are lengths of time. Parquet has no such type, so pandas and Polars store
 * plain integers, and note their unit in an Arrow schema.
 * @param encoded That schema, in base 64.
 */
async function markDurations(nodes: SchemaNode[], encoded: string, reading: Reading) {
  let fields: Field[];
  try {
    const bytes = Uint8Array.from(atob(encoded), (character) => character.charCodeAt(0));
    ({ fields } = (await readMessages(bytes, reading)).schema);
  } catch {
    // The columns can be read without the note.
    return;
  }
  const noted = new Map(fields.map((field) => [field.name, leavesOf(field)]));
  for (const { element, leaves } of nodes) {
    const own = noted.get(element.name);
    if (own?.length !== leaves.length) continue;
    for (const [at, { type }] of own.entries()) {
      const isDuration = type.typeId === Type.Duration && leaves[at].element.type === "INT64";
      if (isDuration) leaves[at].scalar = duration(3 * type.unit);
    }
  }
}

const leavesOf = (field: Field): Field[] =>
  "children" in field.type ? field.type.children.flatMap(leavesOf) : [field];
