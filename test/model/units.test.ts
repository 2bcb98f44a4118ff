// Every size in the lexicon, against its definition.
import { parseSuffix } from "../../src/model/units";

test.each(
  Object.entries({ hundred: 1e2, k: 1e3, lakh: 1e5, million: 1e6, Mio: 1e6, crore: 1e7, billion: 1e9, Mrd: 1e9 }),
)("%s multiplies by %d", (word, factor) => {
  expect(parseSuffix(word).scale).toBe(factor);
});

test.each(
  Object.entries({ s: 1 / 3600, min: 1 / 60, h: 1, days: 24, weeks: 7 * 24, months: (365 * 24) / 12, years: 365 * 24 }),
)("one of the unit %s is %d hours", (word, hours) => {
  expect(parseSuffix(word).hours).toBe(hours);
});

test.each(Object.entries({ "%": 1e-2, "‰": 1e-3, ppm: 1e-6, ppb: 1e-9 }))("%s is a share of %d", (word, share) => {
  expect(parseSuffix(word).share).toBe(share);
});
