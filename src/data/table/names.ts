const loosen = (name: string): string => name.toLowerCase().replace(/\s+/g, "");

/** The exact name if it is there, else the only one that matches ignoring case and spacing. */
export function matchName(wanted: string, names: readonly string[]): string | undefined {
  if (names.includes(wanted)) return wanted;
  const loose = loosen(wanted);
  const matches = names.filter((name) => loosen(name) === loose);
  return matches.length === 1 ? matches[0] : undefined;
}

const MAX_LISTED = 12;

/** An error such as "No column `Sale`. Did you mean `sales`?", for any `kind` of name. */
export function unknownName(kind: string, wanted: string, names: readonly string[]): Error {
  const problem = `No ${kind} \`${wanted}\`.`;
  const nearest = nearestName(wanted, names);
  if (nearest !== undefined) return new Error(`${problem} Did you mean \`${nearest}\`?`);
  if (names.length === 0) return new Error(problem);
  const listed = names.slice(0, MAX_LISTED).map((name) => `\`${name}\``);
  if (names.length > MAX_LISTED) listed.push(`and ${names.length - MAX_LISTED} more`);
  return new Error(`${problem} Choose from ${listed.join(", ")}.`);
}

function nearestName(wanted: string, names: readonly string[]): string | undefined {
  const target = loosen(wanted);
  let nearest: string | undefined;
  let limit = Math.min(3, Math.ceil(target.length / 2));
  for (const name of names) {
    const candidate = loosen(name);
    if (Math.abs(candidate.length - target.length) > limit) continue;
    const distance = editDistance(target, candidate);
    if (distance <= limit && distance < target.length) [nearest, limit] = [name, distance - 1];
  }
  return nearest;
}

/** Levenshtein distance, keeping one row of the matrix. */
function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const current = [i + 1];
    for (let j = 0; j < b.length; j++) {
      current.push(Math.min(current[j] + 1, above[j + 1] + 1, above[j] + (a[i] === b[j] ? 0 : 1)));
    }
    above = current;
  }
  return above[b.length];
}
