// Whether a result still answers the inputs. This is worked out each time, and kept nowhere.
import { type Options, optionsIn } from "../../model/options/specs";
import { formatOptions } from "../../model/options/text";
import { isSameFingerprint } from "../../model/scope/fingerprint";
import type { RunRecord } from "../../workbook";
import { lastResultOf } from "../../workbook/own-sheets";
import { formKey } from "../form";
import type { PaneState } from "./pane-state";
import type { Run, CheckedInputs } from "./run";
import { type Table, tableAt } from "./tables";

/** A table's newest result sheet. */
export interface LastSheet {
  readonly sheetName: string;
  /** Whether it holds what was written there, and the inputs are still those that it was written from. */
  readonly isCurrent: boolean;
  /** Whether it has been edited, or its writing undone. */
  readonly isSealBroken?: boolean;
}

/** The table's checked inputs, unless a field is faulty or has been changed since. */
function currentInputsOf({ checkedInputs, form }: Table): CheckedInputs | undefined {
  return checkedInputs && !checkedInputs.fault && formKey(checkedInputs.form) === formKey(form)
    ? checkedInputs
    : undefined;
}

/** The options that say how to read the table are left out, since the fingerprint covers what comes of them. */
function isSameQuestion(options: Options, others: Options): boolean {
  const noReading = Object.fromEntries(optionsIn("table").map((name) => [name, undefined]));
  return formatOptions({ ...options, ...noReading }) === formatOptions({ ...others, ...noReading });
}

export function isRunCurrent({ checkedInputs: solved }: Run, table: Table): boolean {
  const checkedInputs = currentInputsOf(table);
  if (!checkedInputs) return false;
  const isSameTable = isSameFingerprint(
    solved.preview.catalog?.fingerprint,
    checkedInputs.preview.catalog?.fingerprint,
  );
  return isSameTable && isSameQuestion(solved.effective, checkedInputs.effective);
}

function isRecordCurrent({ fingerprint, options, version }: RunRecord, table: Table): boolean {
  const checkedInputs = currentInputsOf(table);
  if (!checkedInputs) return false;
  const { catalog, formerFingerprints } = checkedInputs.preview;
  const fingerprints = [catalog?.fingerprint, ...(version.startsWith("1.0.") ? formerFingerprints : [])];
  const isSameTable = fingerprints.some((one) => isSameFingerprint(one, fingerprint));
  return isSameTable && isSameQuestion(options, checkedInputs.effective);
}

/** The newest result sheet of the table on show that has not been deleted. */
export function lastSheetOf(state: PaneState): LastSheet | undefined {
  const table = tableAt(state);
  const result = lastResultOf(state.stored, table.setup, state.sheets);
  if (!result) return undefined;
  const { name, isSealBroken } = result.sheet;
  if (isSealBroken) return { sheetName: name, isCurrent: false, isSealBroken };
  return { sheetName: name, isCurrent: isRecordCurrent(result.run, table) };
}
