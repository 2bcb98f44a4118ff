import { Accordion, AccordionHeader, AccordionItem, AccordionPanel } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useEffect, useState } from "react";

interface FoldProps {
  readonly title: string;
  /** Opens it whenever this turns true, as when a field inside needs attention. */
  readonly opensWhen?: boolean;
  readonly children: ReactNode;
}

/** A section that is a click away. */
export function Fold({ title, opensWhen = false, children }: FoldProps): ReactElement {
  const [isOpen, setOpen] = useState(opensWhen);
  useEffect(() => {
    if (opensWhen) setOpen(true);
  }, [opensWhen]);
  return (
    <Accordion collapsible openItems={isOpen ? ["only"] : []} onToggle={() => setOpen(!isOpen)} className="fold">
      <AccordionItem value="only">
        <AccordionHeader size="small" as="h2" button={{ type: "button" }}>
          {title}
        </AccordionHeader>
        <AccordionPanel>
          <div className="stack">{children}</div>
        </AccordionPanel>
      </AccordionItem>
    </Accordion>
  );
}
