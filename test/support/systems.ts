import fc from "fast-check";
import { allDesigns } from "./brute-force";

// Few distinct values make ties common, 0.19 among them as two 0.1s; the last group mixes twelve nines with coin tosses.
const FAILURES = [
  fc.constantFrom(0.5, 0.3, 0.19, 0.1, 0.01, 0),
  fc.integer({ min: 1, max: 4000 }).map((n) => n / 1e4),
  fc.integer({ min: 1, max: 99 }).map((n) => n / 1e13),
  fc.constantFrom(1, 0.5, 0.1, 1e-4, 3e-8, 1e-8, 0),
];
const CENTS = [fc.constantFrom(0, 10, 20, 30), fc.integer({ min: 0, max: 99_999 }), fc.integer({ min: 1, max: 1e12 })];

/** Small systems with any of the features switched on. */
export function systems({ redundancy = false, limits = 0, rules = false, marks = false, size = 5 } = {}) {
  return fc
    .record({
      failure: fc.constantFrom(...FAILURES),
      cents: fc.constantFrom(...CENTS),
      mix: redundancy ? fc.boolean() : fc.constant(false),
    })
    .chain(({ failure, cents, mix }) => {
      const sometimes = (on, arbitrary) =>
        on
          ? fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary })
          : fc.constant(undefined);
      const module = fc.record({
        failure,
        cents,
        amounts: fc.array(fc.integer({ min: -2, max: 12 }), { minLength: limits, maxLength: limits }),
        use: sometimes(marks, fc.constantFrom("lock", "exclude")),
        requires: sometimes(rules, fc.nat(100)),
        incompatible: sometimes(rules, fc.nat(100)),
      });
      const subsystem = fc.record({
        modules: fc.array(module, { minLength: 1, maxLength: redundancy ? 3 : 4, size: "max" }),
        required: fc.integer({ min: 1, max: redundancy ? 2 : 1 }),
        spares: fc.integer({ min: 0, max: redundancy ? 2 : 0 }),
        cold: redundancy && !mix ? fc.boolean() : fc.constant(false),
        switching: fc.constantFrom(1, 0.9),
      });
      const share = fc.integer({ min: 0, max: 100 }).map((n) => n / 100);
      return fc
        .record({
          subsystems: fc.array(subsystem, { minLength: 1, maxLength: redundancy ? 3 : size, size: "max" }),
          share,
          room: fc.array(share, { minLength: limits, maxLength: limits }),
        })
        .map((draft) => finishSystem(draft, mix));
    })
    .filter((system) => !redundancy || hasClearTies(system));
}

/** Near the tolerance of 10⁻¹³, one design can tie with two that do not tie, and brute force cannot sort them. */
function hasClearTies(system) {
  const losses = Float64Array.from(allDesigns(system), ({ loss }) => loss).sort();
  return !losses.some((loss, i) => loss > losses[i - 1] * (1 + 2e-14) && loss < losses[i - 1] * (1 + 5e-13));
}

function finishSystem({ subsystems: drafts, share, room }, mix) {
  const names = drafts.flatMap(({ modules }, s) => modules.map((_, m) => `m${s}x${m}`));
  const subsystems = drafts.map((draft, s) => ({
    ...draft,
    name: `S${s}`,
    maxUnits: draft.required + draft.spares,
    modules: draft.modules.map((module, m) => {
      const name = `m${s}x${m}`;
      const other = (index) =>
        index === undefined || names[index % names.length] === name ? undefined : names[index % names.length];
      const isSecondLock = module.use === "lock" && draft.modules.findIndex(({ use }) => use === "lock") < m;
      return {
        ...module,
        name,
        use: isSecondLock ? undefined : module.use,
        requires: other(module.requires),
        incompatible: other(module.incompatible),
      };
    }),
  }));
  const between = (of, part) => {
    const [least, most] = [Math.min, Math.max].map((pick, high) =>
      subsystems.reduce((sum, one) => sum + pick(...one.modules.map(of)) * (high ? one.maxUnits : one.required), 0),
    );
    return Math.round(least + part * (most - least));
  };
  return {
    subsystems,
    mix,
    share,
    budgetCents: Math.max(
      0,
      between((module) => module.cents, 1.1 * share - 0.05),
    ),
    caps: room.map((part, k) => between((module) => module.amounts[k], 0.3 + 0.7 * part)),
  };
}

export function cellsOf({ subsystems, caps }, centsPerUnit = 100) {
  const header = [
    "Subsystem",
    "Module",
    "Failure probability",
    "Cost",
    "Max units",
    "Required units",
    "Redundancy",
    "Switch reliability",
    "Use",
    "Requires",
    "Incompatible with",
  ];
  const rows = subsystems.flatMap((one) =>
    one.modules.map((module) => [
      ...[
        one.name,
        module.name,
        module.failure,
        module.cents / centsPerUnit,
        one.maxUnits,
        one.required,
        one.cold ? "cold standby" : "active",
        one.cold ? one.switching : "",
      ],
      ...[module.use ?? "", module.requires ?? "", module.incompatible ?? "", ...module.amounts],
    ]),
  );
  return [[...header, ...caps.map((_, k) => `Load ${k}`)], ...rows];
}

export const optionsOf = ({ mix, caps }) => ({
  mix,
  limit: Object.fromEntries(caps.map((cap, k) => [`Load ${k}`, cap])),
});

/** Each feature alone and all together. The number is their share of the runs. */
export const FEATURE_SETS = [
  ["plain tables", systems({ size: 6 }), 1],
  ["redundancy", systems({ redundancy: true }), 1],
  ["one limit", systems({ limits: 1 }), 1],
  ["three limits", systems({ limits: 3 }), 0.5],
  ["locks and exclusions", systems({ marks: true }), 0.5],
  ["rules", systems({ rules: true }), 1],
  ["everything", systems({ redundancy: true, limits: 2, rules: true, marks: true }), 1],
  ["five limits and rules", systems({ limits: 5, rules: true, size: 4 }), 0.5],
];

export const runs = (share) => ({ numRuns: Math.ceil(fc.readConfigureGlobal().numRuns * share) });

/** A design's loss and cost, rounded so that two ways of adding them compare equal. */
export function expectSameValue(actual, expected) {
  expect(Math.round(actual.cost * 100)).toBe(expected.cents);
  const failure = -Math.expm1(-expected.loss);
  expect(Math.abs(actual.unreliability - failure)).toBeLessThanOrEqual(1e-11 * failure);
}
