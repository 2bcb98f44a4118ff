// Units, as headers, cells, number formats and options state them.
// - unit.ts: what a text can say about a unit
// - tokens.ts and parser.ts: find that in a text, with the words of lexicon.ts
// - meanings.ts: what a unit comes to for a time, a rate, a probability or money
// - plain-words.ts: chances, money and lives as a reader would say them
import { fold } from "../text";
import { remembering } from "../text/remembering";
import { PIECES } from "./lexicon";
import { parseUnit } from "./parser";
import type { Unit } from "./unit";

export { parseUnit } from "./parser";
export { isPowerOfTen, type Unit } from "./unit";

/** A number format has a section for positive numbers, then others, each after a semicolon that is not in quotes. */
const SECTION_BREAK = /;(?=(?:[^"]*"[^"]*")*[^"]*$)/;
/** Text in quotes, an escaped letter, a currency tag, any other tag, padding, or a currency sign. */
const FORMAT_PIECE = /"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|(\p{Sc})/gu;

/** A unit beside a number, in a cell or an option, where there is no room for remarks. */
export const parseSuffix = remembering((text): Readonly<Unit> => {
  // Here a lone "A" is a year, and names no alternative.
  const unit = parseUnit(`(${text.replace(/^A$/, "a")})`);
  return { ...unit, unclear: unclearPartOf(text, unit) };
});

/** In a header an unknown word may be a remark. Beside a number it is not, and a sign such as > makes that a mere bound. */
function unclearPartOf(text: string, unit: Unit): string | undefined {
  const unknownWord = unit.unclear ?? unit.stranger;
  if (unknownWord !== undefined) return unknownWord;
  const saysSomething = Object.values(unit).some(Boolean) || PIECES.test(fold(text));
  const isInexact = /[<>≤≥±+?]/.test(text);
  return saysSomething && !isInexact ? undefined : text;
}

/** The unit that an Excel number format shows beside its number, less any thousands that the format divides by. */
export function unitInFormat(format: string): Readonly<Unit> | undefined {
  const [section] = format.split(SECTION_BREAK);
  if (isDuration(section)) return { hours: 24 };
  const shown = textShownBy(section);
  if (shown === "") return undefined;
  const unit = parseSuffix(shown);
  const divisor = divisorOf(section);
  const key = unit.span === undefined ? "scale" : "span";
  const factor = (unit[key] ?? divisor) / divisor;
  return { ...unit, [key]: factor === 1 ? undefined : factor };
}

/** Under a format such as [h]:mm, a cell holds a number of days. */
function isDuration(section: string): boolean {
  const codes = section.replace(/"[^"]*"|\\./g, "");
  return /\[(h+|m+|s+)\]|h:m|m:s/i.test(codes);
}

function textShownBy(section: string): string {
  const pieces = [...section.matchAll(FORMAT_PIECE)].map(([, quoted, escaped, currencyTag, currencySign]) => {
    if (currencyTag) return ` ${currencyTag} `;
    return quoted ?? escaped ?? currencySign ?? "";
  });
  return pieces.join("").replace(/^[\s()-]+|[\s()-]+$/g, "");
}

/** Each comma after the last digit divides what is shown by 1,000. */
function divisorOf(section: string): number {
  const commas = /[0#](,+)(?![0#,])/.exec(section.replace(/"[^"]*"/g, ""))?.[1] ?? "";
  return 1000 ** commas.length;
}
