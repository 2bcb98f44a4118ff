import type { Options } from "../model/option-specs";
import { parseOptions } from "../model/options";
import type { Reference } from "./regions";

/** Raise this only with a migration from every earlier format and a saved sample of each in test/fixtures. */
export const FORMAT = 1;

export const REFERENCE_ROLES = ["table", "costs", "budget", "design"] as const;
export type ReferenceRole = (typeof REFERENCE_ROLES)[number];
export type References = Partial<Record<ReferenceRole, Reference>>;

/** A result sheet and the inputs it was written from. */
export interface RunRecord {
  readonly sheetId: string;
  /** Names are the fallback where a copy of the workbook has other ids. */
  readonly sheetName: string;
  readonly fingerprint: string;
  readonly options: Options;
  readonly reliability: number;
  readonly cost: number;
  readonly version: string;
}

/** What the add-in keeps in a workbook. docs/architecture.md describes it. */
export interface Stored {
  readonly references: References;
  readonly options: Options;
  readonly skipHidden: boolean;
  readonly runs: readonly RunRecord[];
}

export type Opened =
  | { readonly state: "none" }
  | { readonly state: "sound"; readonly stored: Stored }
  | { readonly state: "unusable"; readonly message: string };

export function encodeStored(stored: Stored): string {
  return JSON.stringify({ format: FORMAT, ...stored });
}

const UNTOUCHED = "They are left untouched, and what you set here is not saved.";

export function decodeStored(value: unknown): Opened {
  try {
    const { format, references, options, skipHidden, runs } = shaped(JSON.parse(value as string), { format: "number" });
    if (Number(format) > FORMAT)
      return { state: "unusable", message: `This workbook's as2swap settings come from a newer version. ${UNTOUCHED}` };
    if (format !== FORMAT || typeof skipHidden !== "boolean" || !Array.isArray(runs)) throw new Error("not format 1");
    for (const reference of Object.values(shaped(references, {})))
      shaped(reference, { text: "string", grows: "boolean" });
    for (const run of runs)
      parseOptions(
        shaped(
          shaped(run, {
            sheetId: "string",
            sheetName: "string",
            fingerprint: "string",
            reliability: "number",
            cost: "number",
            version: "string",
          }).options,
          {},
        ),
      );
    return {
      state: "sound",
      stored: {
        references: references as References,
        options: parseOptions(shaped(options, {})),
        skipHidden,
        runs: runs as RunRecord[],
      },
    };
  } catch {
    return { state: "unusable", message: `This workbook's as2swap settings are damaged. ${UNTOUCHED}` };
  }
}

function shaped(value: unknown, types: Record<string, string>): Record<string, unknown> {
  const record = value as Record<string, unknown>;
  const fits =
    typeof value === "object" &&
    value !== null &&
    !Array.isArray(value) &&
    Object.entries(types).every(([key, type]) => typeof record[key] === type);
  if (!fits) throw new Error("wrong shape");
  return record;
}
