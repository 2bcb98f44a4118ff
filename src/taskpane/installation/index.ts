// "Check this installation": solves a small table on a new sheet of the user's own Excel, and reports what held.
// rehearsal.ts is that table with a pane of its own, and checks.ts lists what must be true of it.
import { messageOf } from "../../model/problem";
import { VERSION } from "../../model/version";
import type { Workbook } from "../../workbook";
import type { JobClient } from "../../worker/client";
import { type Check, CHECKS } from "./checks";
import { Rehearsal } from "./rehearsal";

/** Gives a text for a bug report, which holds nothing of the user's tables. */
export async function checkInstallation(workbook: Workbook, jobs: JobClient): Promise<string> {
  if (!workbook.probe) throw new Error("Only the add-in in Excel can be checked.");
  const probe = await workbook.probe();
  const facts = [["as2swap", VERSION], ...probe.describeHost()].map(([label, text]) => `${label}: ${text}`);

  const rehearsal = new Rehearsal(workbook, probe, jobs);
  const failureToStart = await faultOf(() => rehearsal.start());
  if (failureToStart !== undefined) return [`The check could not start. ${failureToStart}`, "", ...facts].join("\n");

  const lines: string[] = [];
  let failures = 0;
  for (const check of CHECKS) {
    const fault = await faultOf(() => check.run(rehearsal));
    if (fault !== undefined) failures++;
    lines.push(describeOutcome(check, fault));
  }
  // A failure here has shown in the check of the record already.
  await faultOf(() => rehearsal.forget());
  const summary =
    failures === 0 ? `All ${CHECKS.length} checks passed.` : `${failures} of ${CHECKS.length} checks failed.`;
  const afterword = `You may delete the sheets ${rehearsal.describeSheets()}.`;
  return [summary, "", ...lines, "", ...facts, "", afterword].join("\n");
}

async function faultOf(step: () => Promise<void>): Promise<string | undefined> {
  try {
    await step();
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

function describeOutcome({ claim }: Check, fault: string | undefined): string {
  return fault === undefined ? `Passed: ${claim}.` : `FAILED: ${claim}. ${fault}`;
}
