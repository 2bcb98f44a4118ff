// What a parsed unit comes to for a time, a rate, a probability or money.
import { formatAmount } from "../text";
import { HOURS_PER_YEAR } from "./lexicon";
import { isPowerOfTen, type Unit } from "./unit";

/** What a unit comes to for a time or a rate. */
export type TimeUnit =
  /** The hours in one unit of a time, or the hours that a rate counts failures over. */
  | { readonly kind: "stated" | "assumed"; readonly hours: number }
  | { readonly kind: "unclear"; readonly word: string }
  | { readonly kind: "not a time"; readonly word: string };

function unclear(word: string | number): TimeUnit {
  return { kind: "unclear", word: String(word) };
}

/** With no time unit, hours are assumed. */
function timeOf(hours: number, unit: Unit): TimeUnit {
  return { kind: unit.hours === undefined ? "assumed" : "stated", hours };
}

/** What keeps a unit from being one of a time or of a rate. */
function obstacleIn(unit: Unit): TimeUnit | undefined {
  const namesTime = (unit.hours ?? unit.rateHours) !== undefined;
  if (unit.notTime && !namesTime) return { kind: "not a time", word: unit.notTime };
  // Beside a time unit, an unknown word in brackets is only a remark.
  const word = unit.unclear ?? unit.notTime ?? (namesTime ? undefined : unit.stranger) ?? unit.currency;
  return word === undefined ? undefined : unclear(word);
}

export function timeUnitOf(unit: Unit): TimeUnit {
  const { hours = 1, span = 1, scale = 1, share, rateHours } = unit;
  const obstacle = obstacleIn(unit);
  if (obstacle) return obstacle;
  if (share) return unclear("%");
  if (rateHours) return unclear("a rate");
  const isScaledTwice = span > 1 && scale > 1;
  if (scale < 1 || !isPowerOfTen(span) || isScaledTwice) return unclear(span * scale);
  return timeOf(hours * span * scale, unit);
}

export function rateUnitOf(unit: Unit): TimeUnit {
  return obstacleIn(unit) ?? periodOfRate(unit);
}

function periodOfRate(unit: Unit): TimeUnit {
  const { hours = 1, span = 1, scale = 1, share = 1, rateHours } = unit;
  // "×10⁻⁶/h" and "×10⁶ per hour" both mean failures in a million hours, so a scale counts by its size.
  const size = scale < 1 ? Math.round(1 / scale) : scale;
  if (size > 1 && span > 1) return unclear(scale);
  const spelledOut = hours * span * size;
  // 1% a year is one failure in 100 years.
  const timesLonger = Math.round(1 / share);
  if (rateHours !== undefined) {
    const agreesWithName = spelledOut === 1 || spelledOut === rateHours;
    return agreesWithName ? { kind: "stated", hours: rateHours * timesLonger } : unclear(spelledOut);
  }
  if (unit.hours === undefined && share !== 1) return unclear(share === 0.01 ? "%" : "ppm");
  return timeOf(spelledOut * timesLonger, unit);
}

/** What multiplies a probability: 0.01 for %, and a millionth for ppm, ×10⁻⁶ or "per million". */
export function probabilityScaleOf({ share = 1, scale = 1 }: Unit): number {
  return share * (scale > 1 ? 1 / scale : scale);
}

/** The hours that a probability is stated for, as in "Reliability (5 years)". */
export function horizonOf({ hours, span, per }: Unit): number | undefined {
  return hours !== undefined && (span !== undefined || per) ? hours * (span ?? 1) : undefined;
}

/** Whether a unit beside an amount is at most a currency and a multiple. */
export function isMoney(unit: Unit): boolean {
  const { hours, share, rateHours, notTime, unclear, per, scale = 1 } = unit;
  const saysMore = [hours, share, rateHours, notTime, unclear].some((part) => part !== undefined);
  return !saysMore && !per && scale >= 1;
}

const HOUR = { size: 1, name: "hour" };
const TIME_UNITS = [
  { size: HOURS_PER_YEAR, name: "year" },
  { size: HOURS_PER_YEAR / 12, name: "month" },
  { size: 168, name: "week" },
  { size: 24, name: "day" },
  HOUR,
  { size: 1 / 60, name: "minute" },
  { size: 1 / 3600, name: "second" },
];

/** "1 year", "30 days", "1,000 hours": the largest unit that divides the time. A power of ten stays in hours. */
export function describeTime(hours: number): string {
  const countIn = (size: number): number => Number((hours / size).toPrecision(12));
  const dividing = TIME_UNITS.find((unit) => Number.isInteger(countIn(unit.size)));
  const { size, name } = dividing && !isPowerOfTen(hours) ? dividing : HOUR;
  const count = countIn(size);
  return `${formatAmount(count)} ${name}${count === 1 ? "" : "s"}`;
}
