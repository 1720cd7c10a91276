/** A reporter for Node's test runner that writes `{ passed, failed }`. */
export default async function* countResults(events) {
  const counts = { passed: 0, failed: 0 };
  for await (const { type, data } of events) {
    if (data?.details?.type === "suite" || data?.skip || data?.todo) continue;
    if (type === "test:pass") counts.passed++;
    if (type === "test:fail") counts.failed++;
  }
  yield JSON.stringify(counts);
}
