import type { FUniver } from "@univerjs/presets";
import type { FunctionCalls, FunctionMetadata } from "../function-calls";

type Matrix = (string | number)[][];

/** Univer passes a range as it is, and a single value bare. It passes no addresses, so cells count from the range's corner. */
export function registerFunctions(univer: FUniver, calls: FunctionCalls, functions: readonly FunctionMetadata[]): void {
  for (const metadata of functions) {
    const run = async (...args: unknown[]): Promise<Matrix | string> => {
      // Univer gives 0 for an omitted argument, where Excel gives null.
      const given = args.map((arg, index) => (arg === 0 && metadata.parameters[index]?.optional ? null : arg));
      const outcome = await calls.call(metadata, given).outcome;
      // Univer's errors carry no message, so the message is shown as text.
      return "value" in outcome ? (outcome.value as Matrix) : `${outcome.error} ${outcome.message}`;
    };
    univer.getFormula().registerAsyncFunction(metadata.id, run, metadata.description);
  }
}
