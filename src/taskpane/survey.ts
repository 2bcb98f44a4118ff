import type { Overview } from "../analysis/overview";
import type { References } from "../excel/stored-format";
import type { Options } from "../model/option-specs";
import { formatOptions } from "../model/option-text";
import { InputError, messageOf, type Problem } from "../model/problem";
import type { JobClient } from "../worker/client";
import { optionsOf, referencesOf, withReferences } from "./form";
import { readBudgetCell, readTable, type TableInputs } from "./inputs";
import type { Store } from "./state";
import type { WorkbookMemory } from "./workbook-memory";

/** Everything that a solve needs, as it stood at one moment. */
export interface Snapshot extends TableInputs {
  readonly overview: Overview;
  /** As typed, which is what the workbook stores. */
  readonly typed: Options;
  /** With the budget from its cell, and any budget and mission time labelled beside the table. */
  readonly options: Options;
  readonly skipHidden: boolean;
}

export function problemsOf(error: unknown): readonly Problem[] {
  return error instanceof InputError ? error.problems : [{ cell: null, message: messageOf(error) }];
}

/** Equal for inputs that give the same answer. How columns were named is left out, since the fingerprint covers the outcome. */
export function inputsKey(fingerprint: string | undefined, options: Options): string {
  return `${fingerprint} ${formatOptions({ ...options, column: undefined })}`;
}

/** Reads the form's cells, shows what they hold, and tells whether earlier results still stand. */
export class Surveyor {
  /** The inputs of the study on show. */
  studyKey: string | undefined;
  cellCount = 0;

  constructor(
    private readonly store: Store,
    private readonly memory: WorkbookMemory,
    private readonly jobs: JobClient,
  ) {}

  /** Throws where the form or the workbook stands in the way; faults in the table are in the overview. */
  async survey(): Promise<Snapshot> {
    const { store, memory } = this;
    const follow = await memory.moves();
    store.set({ form: follow(store.get().form) });
    let key: string | undefined;
    try {
      const snapshot = await this.read();
      key = inputsKey(snapshot.overview.catalog?.fingerprint, snapshot.options);
      return snapshot;
    } catch (error) {
      // Excel being busy says nothing about the inputs.
      if (error instanceof InputError) key = "";
      throw error;
    } finally {
      if (key !== undefined) {
        const run = await memory.latestRun();
        const lastRun = run && { sheetName: run.sheetName, isCurrent: inputsKey(run.fingerprint, run.options) === key };
        store.set({ lastRun, isStudyStale: this.studyKey !== key });
      }
    }
  }

  private async read(): Promise<Snapshot> {
    const { store } = this;
    const { form, mark } = store.get();
    const inputs = await readTable(form).catch((error: unknown) => {
      if (error instanceof InputError) store.set({ overview: undefined, hiddenRows: 0 });
      throw error;
    });
    this.cellCount = inputs.cellCount;
    this.show(referencesOf(form), inputs.references);
    const typed = optionsOf(form, mark);
    const checked = await this.jobs.run({ kind: "check", source: inputs.source, options: typed }).output;
    const overview = { ...checked, warnings: [...inputs.warnings, ...checked.warnings] };
    store.set({ overview, hiddenRows: inputs.hiddenRows });

    const cell = await readBudgetCell(form, mark);
    this.show(referencesOf(form), { budget: cell?.reference });
    const beside = {
      budget: overview.catalog?.budget ?? undefined,
      missionTime: overview.catalog?.missionTime ?? undefined,
    };
    const references = { ...referencesOf(form), ...inputs.references, budget: cell?.reference };
    return {
      ...inputs,
      references,
      overview,
      typed,
      options: { ...beside, ...typed, ...cell?.options },
      skipHidden: form.skipHidden,
    };
  }

  /** Puts the full addresses in the form, so that they keep their meaning on another sheet, unless the user has typed on. */
  private show(asked: References, found: References): void {
    const { form } = this.store.get();
    const now = referencesOf(form);
    const settled = Object.entries(found).filter(
      ([role, reference]) => reference && now[role as keyof References]?.text === asked[role as keyof References]?.text,
    );
    this.memory.noteGrowth(asked, { ...asked, ...Object.fromEntries(settled) });
    this.store.set({ form: withReferences(form, Object.fromEntries(settled)) });
  }
}
