// The fields whose words depend on the question, or on what stands beside the table.
import type { ReactElement } from "react";
import { termsOf } from "../../../model/measure/terms";
import { type MoneyOption, OPTION_SPECS } from "../../../model/options/specs";
import { formatPercent } from "../../../model/text";
import { describeTime } from "../../../model/units/meanings";
import { describeMoney } from "../../../model/units/plain-words";
import { fieldText, measureIn, moneyReference } from "../../form";
import { usePane } from "../context";
import { OptionField, type TextFieldProps } from "../fields";

type FieldOverrides = Partial<TextFieldProps>;

/** Takes an amount or a cell, and says what that cell holds. */
export function MoneyField({ name, placeholder, ...overrides }: { name: MoneyOption } & FieldOverrides): ReactElement {
  const { form, fromSheet, local } = usePane();
  const held = moneyReference(form, name) && fromSheet[name];
  return (
    <OptionField
      name={name}
      picks={name}
      hint={held && local(`That cell holds ${held}.`)}
      placeholder={placeholder ?? "An amount, or a cell"}
      {...overrides}
    />
  );
}

export function BudgetField(overrides: FieldOverrides): ReactElement {
  const { form, tableSummary, local } = usePane();
  if (form.question !== "budget")
    return <MoneyField name="budget" label="Budget (optional cap)" placeholder="No cap" {...overrides} />;
  const catalog = tableSummary?.catalog;
  const labelled = typeof catalog?.budget === "number" ? describeMoney(catalog.budget, catalog.money) : undefined;
  return <MoneyField name="budget" placeholder={labelled && local(`${labelled}, from the sheet`)} {...overrides} />;
}

export function TargetField(overrides: FieldOverrides): ReactElement {
  const { form, mark } = usePane();
  const label = `Target ${termsOf({ measure: measureIn(form) }).name}`;
  return (
    <OptionField
      name="target"
      label={form.question === "target" ? label : `${label} (optional)`}
      hint={undefined}
      placeholder={`${fieldText(0.99, mark)} or 99%`}
      {...overrides}
    />
  );
}

export function LifeField(overrides: FieldOverrides): ReactElement {
  return <OptionField name="life" hint={undefined} placeholder="Such as 15 years" {...overrides} />;
}

/** Shown only where the table gives lives or rates. */
export function MissionTimeField(): ReactElement | null {
  const { form, tableSummary, problems, fromSheet, local } = usePane();
  const isMissing = tableSummary?.problems.some(({ option }) => option === "missionTime") === true;
  const hasError = problems.some(({ option }) => option === "missionTime");
  if (!tableSummary?.catalog?.usesLives && !isMissing && !hasError && !form.fields.missionTime) return null;
  const labelled = fromSheet.missionTime === undefined ? undefined : describeTime(fromSheet.missionTime);
  return (
    <OptionField
      name="missionTime"
      hint={isMissing ? "The table gives lives or failure rates. How long must the system run?" : undefined}
      placeholder={labelled ? local(`${labelled}, from the sheet`) : "Such as 1 year, or 500 h"}
    />
  );
}

/** Shown only where the table counts failures. */
export function ConfidenceField(): ReactElement | null {
  const { form, tableSummary } = usePane();
  if (!tableSummary?.catalog?.hasCounts && !form.fields.confidence) return null;
  return <OptionField name="confidence" placeholder={formatPercent(OPTION_SPECS.confidence.default, 6)} />;
}
