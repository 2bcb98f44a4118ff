// The table that the check solves. It goes through a pane of its own, so that the user's pane keeps its table and its answer.
import { quote } from "../../model/text";
import { joinAddress, splitAddress } from "../../model/text/address";
import { InputError } from "../../model/problem";
import type { SheetPlan } from "../../report/sheet/plan";
import type { Cells } from "../../table/grid";
import type { Workbook, WrittenSheet } from "../../workbook";
import type { HostProbe } from "../../workbook/probe";
import type { JobClient } from "../../worker/client";
import { Controller } from "../controller";
import type { Example } from "../examples";
import { tableAt } from "../state/tables";

/** Excel would take the first module of each subsystem for a number, a formula or a date. Those are the best design. */
export const REHEARSAL_TABLE: Example = {
  name: "AS2SWAP check",
  budget: 600,
  rows: [
    ["Subsystem", "Module", "Reliability", "Cost"],
    ["Pump", "007", 0.99, 300],
    ["Pump", "P-1", 0.9, 100],
    ["Valve", "=1+1", 0.98, 200],
    ["Valve", "V-1", 0.8, 100],
    ["Sensor", "3-4-5", 0.95, 100],
    ["Sensor", "S-1", 0.999, 400],
  ],
};

export const BEST = { modules: ["007", "=1+1", "3-4-5"], reliability: 0.99 * 0.98 * 0.95, cost: 600 };

export class Rehearsal {
  readonly controller: Controller;
  /** The sheet that was planned last, to compare with what Excel made of it. */
  lastPlan: SheetPlan | undefined;
  private readonly sheetNames = new Set<string>();

  constructor(
    readonly workbook: Workbook,
    readonly probe: HostProbe,
    jobs: JobClient,
  ) {
    const write: Workbook["write"] = async (plan, earlier, record) => {
      this.lastPlan = plan;
      const written = await workbook.write(plan, earlier, record);
      this.sheetNames.add(written.name);
      return written;
    };
    this.controller = new Controller({ ...workbook, write }, jobs);
  }

  /** Throws if the table cannot be put on a sheet. */
  async start(): Promise<void> {
    await this.controller.insertExample(REHEARSAL_TABLE);
    if (this.sheetNames.size === 0) this.throwProblems();
  }

  /** Throws if there is no answer. */
  async solve(): Promise<void> {
    await this.controller.solve();
    this.throwProblems();
  }

  /** The table's address as the rehearsal's pane has it. */
  get table(): string {
    return tableAt(this.controller.store.state).form.table.text;
  }

  get sheetName(): string {
    return splitAddress(this.table).sheet ?? "";
  }

  get setupId(): string | undefined {
    return tableAt(this.controller.store.state).setup;
  }

  /** Throws if none was written. */
  get resultSheet(): WrittenSheet {
    const { written } = this.controller.store.get();
    if (!written) throw new Error("There is no result sheet.");
    if ("failure" in written) throw new Error(written.failure);
    return written;
  }

  async read(sheetName: string, area: string): Promise<Cells> {
    // A design's cells are read as they are, with nothing around them.
    const { design } = await this.workbook.read({ design: { text: joinAddress(sheetName, area), grows: false } });
    if (design instanceof InputError) throw design;
    return design?.cells ?? [];
  }

  /** Takes the table out of the record, so that the workbook opens with the user's own again. */
  async forget(): Promise<void> {
    const id = this.setupId;
    if (id === undefined) return;
    await this.workbook.save((stored) => {
      const setups = stored.setups.filter((setup) => setup.id !== id);
      const runs = stored.runs.filter((run) => run.setup !== id);
      return { stored: { ...stored, setups, runs } };
    });
  }

  describeSheets(): string {
    return [...this.sheetNames].map((name) => quote(name)).join(" and ");
  }

  private throwProblems(): void {
    const { problems } = this.controller.store.get();
    if (problems.length > 0) throw new InputError(problems);
  }
}
