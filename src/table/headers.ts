import { hoursIn } from "../model/time-units";
import { fold } from "../model/text";
import { currencyOf } from "./currency";
import { DECOYS, LABEL_SYNONYMS, type LabelLevel, RATING_ROLES, type Role, VALUE_SYNONYMS } from "./vocabulary";

/** What a header says about its column. */
export interface Meaning {
  readonly role: Role;
  /** False where the keyword is only part of a longer header, as in "Shipping cost". */
  readonly exact: boolean;
}

const LONGEST_HEADER = 120;

/** Folded words with single spaces: "Unit_Price" and "UnitPrice" are "unit price". */
export function wordsOf(text: string): string {
  return fold(text.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2"))
    .replace(/(\p{L})(\d)/gu, "$1 $2")
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim();
}

const FILLER = /^(\d+|in|en|at|pct|percent|prozent|fraction)$/;

/** A header's words without brackets, numbers, currencies and time units. */
export function stemOf(header: string): string {
  const words = wordsOf(header.replace(/(?<=\S)\s*[([].*?([)\]]|$)/g, " ")).split(" ");
  const isUnit = (word: string): boolean =>
    FILLER.test(word) || hoursIn(word) !== undefined || currencyOf(word) !== undefined;
  while (words.length > 1 && isUnit(words[words.length - 1])) words.pop();
  return words.join(" ");
}

export function meaningOf(header: string): Meaning | undefined {
  if (header.length > LONGEST_HEADER) return undefined;
  const stem = stemOf(header);
  const whole = VALUE_SYNONYMS.find((synonyms) => synonyms.whole.test(stem));
  if (whole) return { role: whole.role, exact: true };
  const within = DECOYS.test(stem) ? undefined : VALUE_SYNONYMS.find((synonyms) => synonyms.within?.test(stem));
  return within && { role: within.role, exact: false };
}

export function isRating(role: Role | undefined): boolean {
  return role !== undefined && RATING_ROLES.includes(role);
}

export interface LabelMeaning {
  readonly level: LabelLevel;
  /** An id or a number, which loses to a name at the same level. */
  readonly isCode: boolean;
}

export function labelMeaningOf(header: string): LabelMeaning | undefined {
  if (header.length > LONGEST_HEADER) return undefined;
  const stem = stemOf(header);
  for (const { level, whole } of LABEL_SYNONYMS) {
    const match = whole.exec(stem);
    if (match) return { level, isCode: match[1] !== undefined && match[1] !== "name" };
  }
  return undefined;
}

export function isPercentHeader(header: string): boolean {
  return /%|percent|prozent|pourcent|porcent|\bpct\b/i.test(header);
}

/** The unit that a header states: hours per unit of a life, or the hours that a rate counts failures over. */
export type TimeUnit = { readonly kind: "stated"; readonly hours: number } | { readonly kind: "none" | "unknown" };

const MULTIPLES: readonly (readonly [RegExp, number])[] = [
  [/^(k|thousands?|tausend|tsd|mille|milliers?|mil|miles)$/, 1e3],
  [/^(millions?|millionen|mio|millon|millones)$/, 1e6],
  [/^(billions?|milliarden?|milliards?|mrd)$/, 1e9],
];
const UNIT_FILLER =
  /^(x|per|pro|par|por|je|in|en|of|de|f|failures?|ausfalle|defaillances?|pannes?|fall[oa]s|operating|lambda|λ|eta|η|t|mtbf|mttf)$/;
const NOT_TIME = /\b(cycles?|zyklen|ciclos?|km|demands?|operations|starts|ops)\b/;

export function timeUnitIn(header: string, role: Role): TimeUnit {
  const isRate = role === "failure rate" || role === "fit";
  // Superscripts fold to plain digits, so 10⁶ is marked first. A temperature or a year is no multiple.
  const text = fold(header.replace(/10(?=[⁻⁰¹²³⁴⁵⁶⁷⁸⁹])/g, "10^"))
    .replace(/-?\d+\s*°\s*[cf]/g, " ")
    .replace(
      /(?:(?<!\d)1)?(?:0\s*\^|0(?=-\d)|(?<![a-z])e)\s*[+-]?\s*0?(\d{1,2})(?!\d)/g,
      (_, power: string) => ` ${10 ** Number(power)} `,
    )
    .replace(/(?<=\d)[,. ](?=000)/g, "")
    .replace(/(?<=[a-z])\s*\^?-1\b/g, " ");
  const words: string[] = text.match(/\p{L}+|\d+/gu) ?? [];
  if (NOT_TIME.test(text)) return { kind: "unknown" };
  if (role === "fit" || (isRate && words.some((word) => /^fits?$/.test(word)))) return { kind: "stated", hours: 1e9 };
  if (isRate && words.includes("fpmh")) return { kind: "stated", hours: 1e6 };

  let [multiple, unit]: [number, number | undefined] = [1, words.includes("afr") ? hoursIn("year") : undefined];
  const bracketed: string[] = /[([](.*)/.exec(text)?.[1].match(/\p{L}+|\d+/gu) ?? [];
  for (const word of words) {
    const factor = /^10*$/.test(word) ? Number(word) : MULTIPLES.find(([pattern]) => pattern.test(word))?.[1];
    // A lone letter outside brackets is more likely a word, as in "temps d'arrêt", unless it ends the header.
    const hours =
      word.length > 1 || bracketed.includes(word) || word === words[words.length - 1] ? hoursIn(word) : undefined;
    if (factor) multiple *= factor;
    else if (hours && unit !== undefined && unit !== hours) return { kind: "unknown" };
    else if (hours) unit = hours;
    else if (bracketed.includes(word) && !UNIT_FILLER.test(word) && (word.length === 1 || /^\d/.test(word)))
      return { kind: "unknown" };
  }
  const percent = isRate && isPercentHeader(header) ? 100 : 1;
  if (unit !== undefined || multiple > 1) return { kind: "stated", hours: (unit ?? 1) * multiple * percent };
  return { kind: percent > 1 || bracketed.some((word) => !UNIT_FILLER.test(word)) ? "unknown" : "none" };
}
