import type { FieldValue } from "../fields";

/** A column of the tidy copy, with a value for each module. */
export interface TidyColumn {
  readonly header: string;
  readonly values: readonly (FieldValue | undefined)[];
}
