import { Radio, RadioGroup } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { formatMoney } from "../../model/text";
import { fieldText, type Form } from "../form";
import { usePane } from "./context";
import { OptionField } from "./fields";

export function Question(): ReactElement {
  const { controller, form, overview, mark, local } = usePane();
  const { budget = null, missionTime = null, usesLives = false } = overview?.catalog ?? {};
  const isTarget = form.question === "target";
  const needsTime =
    usesLives || Boolean(form.fields.missionTime) || overview?.problems.some(({ option }) => option === "missionTime");
  const budgetHint = budget === null ? undefined : local(`${formatMoney(budget)}, from the sheet`);
  return (
    <section className="stack" aria-label="Question">
      <RadioGroup
        aria-label="What to find"
        layout="horizontal"
        className="goal"
        value={form.question}
        onChange={(_, data) => {
          controller.edit({ question: data.value as Form["question"] });
          void controller.refresh("edit");
        }}
      >
        <Radio value="budget" label="Within a budget" />
        <Radio value="target" label="Reach a target" />
      </RadioGroup>
      {isTarget && <OptionField name="target" hint={undefined} placeholder={`${fieldText(0.99, mark)} or 99%`} />}
      <OptionField
        name="budget"
        label={isTarget ? "Budget (optional cap)" : "Budget"}
        picks="budget"
        hint={undefined}
        placeholder={budgetHint ?? "An amount, or a cell"}
      />
      {needsTime && (
        <OptionField
          name="missionTime"
          placeholder={missionTime === null ? undefined : `${fieldText(missionTime, mark)} h, from the sheet`}
        />
      )}
    </section>
  );
}
