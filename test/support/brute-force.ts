// Lists every design of a small system and rates it from first principles. It shares no code with src/.

function multisets(kinds, size) {
  if (size === 0) return [[]];
  return multisets(kinds, size - 1).flatMap((rest) =>
    Array.from({ length: kinds - (rest.at(-1) ?? 0) }, (_, i) => [...rest, (rest.at(-1) ?? 0) + i]),
  );
}

/** Sums over every pattern of working and failed units. */
function activeFailure(failures, required) {
  let total = 0;
  for (let working = 0; working < 2 ** failures.length; working++) {
    const up = failures.filter((_, unit) => working & (1 << unit)).length;
    if (up < required) total += failures.reduce((product, q, unit) => product * (working & (1 << unit) ? 1 - q : q), 1);
  }
  return Math.min(1, total);
}

function standbyFailure(failure, units, required, switching) {
  if (failure === 1) return 1;
  const mean = -required * Math.log1p(-failure);
  let total = 0;
  for (let count = 1, factorial = 1; count < 80; factorial *= ++count) {
    total += ((Math.exp(-mean) * mean ** count) / factorial) * (count <= units - required ? 1 - switching ** count : 1);
  }
  return total;
}

function buildsOf(subsystem, mix) {
  const { modules, required, maxUnits, cold, switching } = subsystem;
  const builds = [];
  for (let units = required; units <= maxUnits; units++) {
    for (const picks of multisets(modules.length, units)) {
      const used = picks.map((index) => modules[index]);
      if (!mix && new Set(picks).size > 1) continue;
      const sum = (of) => used.reduce((total, module) => total + of(module), 0);
      const failure = cold
        ? standbyFailure(used[0].failure, units, required, switching)
        : activeFailure(
            used.map((module) => module.failure),
            required,
          );
      const isDead = used.filter((module) => module.failure < 1).length < required;
      const isAllowed = modules.every((module) => !module.use || used.includes(module) === (module.use === "lock"));
      if (isAllowed)
        builds.push({
          used,
          loss: isDead ? Infinity : -Math.log1p(-failure),
          cents: sum((module) => module.cents),
          amounts: used[0].amounts.map((_, k) => sum((module) => module.amounts[k])),
        });
    }
  }
  return builds;
}

/** Every design that keeps the rules and limits, in the sheet's order. */
export function allDesigns(system) {
  let designs = [{ used: [], builds: [], loss: 0, cents: 0, amounts: system.caps.map(() => 0) }];
  for (const subsystem of system.subsystems) {
    const builds = buildsOf(subsystem, system.mix);
    designs = designs.flatMap((design) =>
      builds.map((build) => ({
        used: [...design.used, ...build.used],
        builds: [...design.builds, build],
        loss: design.loss + build.loss,
        cents: design.cents + build.cents,
        amounts: design.amounts.map((amount, k) => amount + build.amounts[k]),
      })),
    );
  }
  const keepsRules = ({ used }) => {
    const has = (name) => used.some((module) => module.name === name);
    return used.every(
      (module) => (!module.requires || has(module.requires)) && !(module.incompatible && has(module.incompatible)),
    );
  };
  return designs.filter(
    (design) => keepsRules(design) && design.amounts.every((amount, k) => amount <= system.caps[k]),
  );
}

export const sameLoss = (a, b) => a === b || Math.abs(a - b) <= 1e-13 * Math.min(a, b);
export const byReliability = (a, b) => (sameLoss(a.loss, b.loss) ? a.cents - b.cents : a.loss - b.loss);
export const byCost = (a, b) => a.cents - b.cents || (sameLoss(a.loss, b.loss) ? 0 : a.loss - b.loss);

export function paretoFront(designs) {
  const front = [];
  for (const design of [...designs].sort(byCost)) {
    const last = front.at(-1)?.loss ?? Infinity;
    if (design.loss < last && !sameLoss(design.loss, last)) front.push(design);
  }
  return front;
}
