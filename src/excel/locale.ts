import type { DecimalMark } from "../model/number-text";
import { inExcel } from "./batch";

/** The decimal mark that the user types in cells. */
export async function decimalMark(): Promise<DecimalMark> {
  let sample = (0.5).toLocaleString(Office.context.contentLanguage || undefined);
  if (Office.context.requirements.isSetSupported("ExcelApi", "1.11")) {
    sample = await inExcel(async (context) => {
      context.application.load("decimalSeparator");
      await context.sync();
      return context.application.decimalSeparator;
    }, true);
  }
  return sample.includes(",") ? "," : ".";
}
