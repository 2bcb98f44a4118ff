import { InputError, readCatalog } from "../../src/index";

export function summary({ subsystems }) {
  return Object.fromEntries(
    subsystems.map(({ name, modules }) => [
      name,
      modules.map((module) => [module.name, module.reliability, module.cost]),
    ]),
  );
}

export function problemsIn(cells, options = {}) {
  try {
    readCatalog(cells, options);
    return [];
  } catch (error) {
    if (error instanceof InputError) return error.problems;
    throw error;
  }
}
