import { followReferences, latestRun, loadStored, saveStored } from "../excel/storage";
import { type Opened, REFERENCE_ROLES, type References, type RunRecord, type Stored } from "../excel/stored-format";
import { type Form, referencesOf, withReferences } from "./form";

/** What the workbook remembers of the pane, and where the cells that it points at have moved. */
export class WorkbookMemory {
  notice: string | undefined;
  private runs: readonly RunRecord[] = [];
  /** The bound references as last seen. */
  private bound: References = {};
  /** The addresses that the form shows for bound tables that have grown. */
  private grown: Partial<Record<keyof References, string>> = {};

  async load(): Promise<Stored | undefined> {
    return this.adopt(await loadStored());
  }

  async save(form: Omit<Stored, "runs">, run: RunRecord): Promise<void> {
    this.adopt(await saveStored(form, run));
  }

  /** Returns a function that moves each of a form's references along with its cells, unless the user has changed it. */
  async moves(): Promise<(form: Form) => Form> {
    const before = this.bound;
    const after = Object.keys(before).length > 0 ? await followReferences(before) : before;
    this.bound = after;
    return (form) => {
      const current = referencesOf(form);
      const moved = REFERENCE_ROLES.filter(
        (role) =>
          before[role]?.text !== after[role]?.text && current[role]?.text === (this.grown[role] ?? before[role]?.text),
      );
      for (const role of moved) delete this.grown[role];
      return withReferences(form, Object.fromEntries(moved.map((role) => [role, after[role]])));
    };
  }

  /** Notes that a bound reference now goes by a larger address. */
  noteGrowth(from: References, to: References): void {
    for (const role of REFERENCE_ROLES) {
      if (from[role] && from[role].text === (this.grown[role] ?? this.bound[role]?.text))
        this.grown[role] = to[role]?.text;
    }
  }

  latestRun(): Promise<RunRecord | undefined> {
    return this.runs.length > 0 ? latestRun(this.runs) : Promise.resolve(undefined);
  }

  private adopt(opened: Opened): Stored | undefined {
    this.notice = opened.state === "unusable" ? opened.message : undefined;
    if (opened.state !== "sound") return undefined;
    this.runs = opened.stored.runs;
    this.bound = opened.stored.references;
    this.grown = {};
    return opened.stored;
  }
}
