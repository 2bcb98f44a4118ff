export interface Call {
  /** Upper case, from AS2SWAP on, so without any namespace. */
  readonly name: string;
  readonly args: readonly string[];
}

/** Splits a formula that is one call to an AS2SWAP function. Excel's API always separates arguments with commas. */
export function parseCall(formula: string): Call | undefined {
  const match = /^=?\s*[@+]?(?:[\w.]+[._])?(AS2SWAP(?:[._][A-Z]+)?)\s*\((.*)\)\s*$/is.exec(formula);
  if (!match) return undefined;
  const args = [""];
  let depth = 0;
  for (const token of match[2].match(/"(?:[^"]|"")*"|'(?:[^']|'')*'|./gs) ?? []) {
    if ("([{".includes(token)) depth++;
    if (")]}".includes(token) && --depth < 0) return undefined;
    if (token === "," && depth === 0) args.push("");
    else args[args.length - 1] += token;
  }
  return { name: match[1].toUpperCase().replace("_", "."), args: args.map((arg) => arg.trim()) };
}

/** The value of a number, percentage or string written out in a formula. */
export function literalOf(arg: string): string | number | undefined {
  if (/^"(?:[^"]|"")*"$/s.test(arg)) return arg.slice(1, -1).replace(/""/g, '"');
  if (/^[\d.]+%$/.test(arg)) return arg;
  return /^[+-]?[\d.]+(e[+-]?\d+)?$/i.test(arg) ? Number(arg) : undefined;
}
