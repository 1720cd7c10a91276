import { unescape } from "node:querystring";

/** What Hive, Spark and DuckDB call the folder of rows with no value. */
const NO_VALUE = /^(null|__HIVE_DEFAULT_PARTITION__|)$/i;

/** For each name that every path has in a folder such as `year=2024`: its value in each path. */
export function partitionsOf(paths: readonly string[]): Map<string, (string | null)[]> {
  const found = paths.map((path) => {
    const folders = path.split(/[/\\]/).slice(0, -1);
    const pairs = folders
      .map((folder) => folder.split("="))
      .filter((pair) => pair.length === 2 && pair[0]);
    return new Map(
      pairs.map(([name, value]) => [name, NO_VALUE.test(value) ? null : unescape(value)]),
    );
  });
  const names = [...found[0].keys()].filter((name) => found.every((pairs) => pairs.has(name)));
  return new Map(names.map((name) => [name, found.map((pairs) => pairs.get(name)!)]));
}
