import { fold } from "./text";

export const HOURS_PER_YEAR = 8760;

const UNITS: readonly (readonly [RegExp, number])[] = [
  [/^(h|hrs?|hours?|std|stunden?|heures?|horas?)$/, 1],
  [/^(kh|khrs?|khours?)$/, 1e3],
  [/^(mh|mhrs?|mhours?)$/, 1e6],
  [/^(s|secs?|seconds?|sekunden?|secondes?|segundos?)$/, 1 / 3600],
  [/^(mins?|minutes?|minuten|minutos?)$/, 1 / 60],
  [/^(d|days?|tag|tagen?|jours?|dias?)$/, 24],
  [/^(w|wks?|weeks?|wochen?|semaines?|semanas?)$/, 168],
  [/^(mo|months?|monat|monaten?|mois|mes|meses)$/, HOURS_PER_YEAR / 12],
  [/^(y|a|yrs?|years?|annum|annual|annualized|jahr|jahren?|ans?|annees?|anos?)$/, HOURS_PER_YEAR],
];

/** How many hours one of this unit lasts. */
export function hoursIn(unit: string): number | undefined {
  const word = fold(unit).replace(/\.$/, "");
  return UNITS.find(([pattern]) => pattern.test(word))?.[1];
}
