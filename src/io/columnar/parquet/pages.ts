import type { ColumnMetaData } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { check, checkUnpacked, PICK_COLUMNS, toCount, viewOf } from "../../base/checks.js";
import { maxBytesOf, type Reading } from "../../base/reading.js";
import { crc32 } from "../../bytes/crc32.js";
import { type Block, BLOCK } from "../builder.js";
import { unpack } from "../codecs/unpack.js";
import { type Decoded, joinValues } from "../values.js";
import { createDecoder } from "./encodings.js";
import { RleDecoder } from "./rle.js";
import type { SchemaNode } from "./schema.js";

/** Consecutive entries of a leaf. `values` and `indexes` cover only the entries with a value. */
export interface Entries extends Block {
  /**
   * Each entry's definition level: how much of its path is present. Undefined if all have a value.
   */
  definitions?: Int32Array;
  /**
   * Each entry's repetition level: the depth of the list that it continues. Undefined with no
   * lists.
   */
  repetitions?: Int32Array;
}

type PageHeader = ReturnType<typeof parquetHeader>;

/** A data page of either version, unpacked. */
interface DataPage {
  count: number;
  encoding: string;
  repetitions: Uint8Array;
  definitions: Uint8Array;
  data: Uint8Array;
}

const bitsFor = (level: number): number => 32 - Math.clz32(level);

/** Decodes the pages of a file's column chunks. */
export class PageReader {
  /** The bytes of pages so far. The metadata has promised that they fit the limit. */
  #unpacked = 0;
  /** The bytes so far that values share with the value before them. */
  #shared = 0;

  constructor(
    private readonly file: Uint8Array,
    private readonly reading: Reading,
  ) {}

  /** The entries of one leaf in one row group. */
  async *read(chunk: ColumnMetaData, leaf: SchemaNode): AsyncGenerator<Entries> {
    const { file } = this;
    const reader = { view: viewOf(file), offset: 0 };
    const offsets = [chunk.dictionary_page_offset, chunk.data_page_offset].filter(Boolean);
    reader.offset = Math.min(...offsets.map((offset) => toCount(offset, file.length)));
    let dictionary: Decoded | undefined;
    for (let left = toCount(chunk.num_values); left > 0;) {
      const header = parquetHeader(reader);
      const packedSize = toCount(header.compressed_page_size, file.length - reader.offset);
      const packed = file.subarray(reader.offset, (reader.offset += packedSize));
      check(header.crc === undefined || header.crc === crc32(packed), "Wrong checksum");
      this.#unpacked += toCount(header.uncompressed_page_size);
      check(this.#unpacked <= maxBytesOf(this.reading), "The pages outgrow their metadata");

      if (header.type === "DICTIONARY_PAGE") {
        dictionary = await this.#readDictionary(header, packed, chunk, leaf);
      } else if (header.type !== "INDEX_PAGE") {
        const page = await this.#openPage(header, packed, chunk, leaf);
        left -= toCount(page.count, left);
        yield* this.#decodePage(page, leaf, dictionary);
      }
    }
  }

  async #readDictionary(
    header: PageHeader,
    packed: Uint8Array,
    { codec }: ColumnMetaData,
    leaf: SchemaNode,
  ): Promise<Decoded> {
    const bytes = await unpack(codec, packed, header.uncompressed_page_size, this.reading);
    const total = toCount(header.dictionary_page_header!.num_values, 8 * bytes.length);
    const decode = createDecoder("PLAIN", bytes, total, leaf, this.#spend);
    const parts: Decoded[] = [];
    await this.reading.pacer.inBlocks(total, (from, to) => parts.push(decode(to - from)));
    return joinValues(parts, leaf.scalar.type);
  }

  async #openPage(
    header: PageHeader,
    packed: Uint8Array,
    { codec }: ColumnMetaData,
    leaf: SchemaNode,
  ): Promise<DataPage> {
    const size = header.uncompressed_page_size;
    if (header.type === "DATA_PAGE_V2") {
      const fields = header.data_page_header_v2!;
      const middle = toCount(fields.repetition_levels_byte_length);
      const end = toCount(middle + toCount(fields.definition_levels_byte_length), size);
      const dataCodec = fields.is_compressed ? codec : "UNCOMPRESSED";
      return {
        count: fields.num_values,
        encoding: fields.encoding,
        repetitions: packed.subarray(0, middle),
        definitions: packed.subarray(middle, end),
        data: await unpack(dataCodec, packed.subarray(end), size - end, this.reading),
      };
    }
    const fields = header.data_page_header!;
    let data = await unpack(codec, packed, size, this.reading);
    const takeLevels = (deepest: number, encoding: string) => {
      if (deepest === 0) return new Uint8Array();
      check(encoding === "RLE", "Unknown encoding of levels");
      const end = 4 + toCount(viewOf(data).getUint32(0, true), data.length - 4);
      const levels = data.subarray(4, end);
      data = data.subarray(end);
      return levels;
    };
    const repetitions = takeLevels(leaf.repetition, fields.repetition_level_encoding);
    const definitions = takeLevels(leaf.definition, fields.definition_level_encoding);
    return { count: fields.num_values, encoding: fields.encoding, repetitions, definitions, data };
  }

  async *#decodePage(
    page: DataPage,
    leaf: SchemaNode,
    dictionary?: Decoded,
  ): AsyncGenerator<Entries> {
    const { count, encoding, data } = page;
    const { definition, repetition } = leaf;
    const repeats = new RleDecoder(page.repetitions, bitsFor(repetition));
    const presents = await this.#countPresent(page, definition);
    const defines = new RleDecoder(page.definitions, bitsFor(definition));
    const total = presents.reduce((sum, present) => sum + present, 0);

    let next: (count: number) => Block;
    if (total > 0 && encoding?.endsWith("_DICTIONARY")) {
      check(dictionary, "No dictionary");
      const runs = new RleDecoder(data.subarray(1), data[0]);
      next = (count) => ({ values: dictionary, indexes: runs.read(count, dictionary.length) });
    } else {
      const decode = createDecoder(encoding, data, total, leaf, this.#spend);
      next = (count) => ({ values: decode(count) });
    }

    for (const [block, present] of presents.entries()) {
      const length = Math.min(BLOCK, count - block * BLOCK);
      yield {
        ...next(present),
        definitions: total < count ? defines.read(length, definition + 1) : undefined,
        repetitions: repetition ? repeats.read(length, repetition + 1) : undefined,
      };
    }
  }

  /** For each block of a page, how many of its entries have a value. */
  async #countPresent({ count, definitions }: DataPage, deepest: number): Promise<number[]> {
    const runs = new RleDecoder(definitions, bitsFor(deepest));
    const counts: number[] = [];
    const countBlock = (from: number, to: number) => counts.push(runs.count(to - from, deepest));
    await this.reading.pacer.inBlocks(count, countBlock, BLOCK);
    return counts;
  }

  readonly #spend = (size: number): void =>
    checkUnpacked((this.#shared += size), this.reading, PICK_COLUMNS);
}
