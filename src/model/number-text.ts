import { narrow } from "./text";

export type DecimalMark = "." | ",";

/** A number as someone typed it, before the decimal mark is known. */
export interface NumberText {
  /** The value if the decimal mark is a point, or undefined if it cannot be. */
  readonly withPoint: number | undefined;
  readonly withComma: number | undefined;
  /** What stood before or after the digits: a currency, a percent sign or a unit. */
  readonly unit: string;
}

const PLAIN = /^-?(\d+|0\.\d+)$/;
const PARTS =
  /^([+-]?)\s*([^\d\s.,+-][^\d\s,+-]{0,4})?\s*([+-]?)\s*([\d.,](?:[\d.,'’ ]*\d)?[.,]?)(e[+-]?\d+)?\s*(\D*)$/i;
const GROUPED = /^[1-9]\d{0,2}(?:([.,'’ ])\d{3}(?:\1\d{3})*|(?:,\d\d)+,\d{3})$/;
const LONGEST = 80;

export function parseNumberText(raw: string): NumberText | undefined {
  if (raw.length > LONGEST) return undefined;
  if (PLAIN.test(raw))
    return { withPoint: Number(raw), withComma: raw.includes(".") ? undefined : Number(raw), unit: "" };
  const text = narrow(raw)
    .replace(/\s+/g, " ")
    .replace(/[−–]/g, "-")
    .trim()
    .replace(/^\((.*)\)$/, "-$1")
    .replace(/(\d)[.,]--?(?=\D*$)/, "$1");
  const match = PARTS.exec(text);
  if (!match) return undefined;
  const [, outerSign, before = "", innerSign, digits, exponent = "", after] = match;
  // A prefix that runs into a hyphen is a part number, as in P-100.
  if ((outerSign && innerSign) || (before && after) || (innerSign && /\p{L}$/u.test(before))) return undefined;
  const read = (mark: DecimalMark): number | undefined => {
    const [whole, fraction = "", ...rest] = digits.split(mark);
    const wellFormed =
      rest.length === 0 && /^\d*$/.test(fraction) && (/^\d*$/.test(whole) || (!exponent && GROUPED.test(whole)));
    const value = Number(`${outerSign}${innerSign}${whole.replace(/\D/g, "")}.${fraction}${exponent}`);
    return wellFormed && Number.isFinite(value) ? value : undefined;
  };
  const [withPoint, withComma] = [read("."), read(",")];
  return withPoint === undefined && withComma === undefined
    ? undefined
    : { withPoint, withComma, unit: before || after };
}

/** The decimal mark that this text proves, if it can be read one way only. */
export function provenMark({ withPoint, withComma }: NumberText): DecimalMark | undefined {
  return withComma === undefined ? "." : withPoint === undefined ? "," : undefined;
}

/** The value, or undefined where it hangs on a decimal mark that is not known. */
export function valueOf(text: NumberText, mark?: DecimalMark): number | undefined {
  const decided = provenMark(text) ?? mark;
  if (decided) return decided === "." ? text.withPoint : text.withComma;
  return text.withPoint === text.withComma ? text.withPoint : undefined;
}

/** Moves the decimal point rather than dividing, so that 99.3% is exactly what 0.993 is. */
export function fromPercent(percent: number): number {
  const [digits, exponent] = percent.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) - 2}`);
}
