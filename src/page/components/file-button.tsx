import { Button } from "@fluentui/react-components";
import { type ReactElement, useRef } from "react";

const ACCEPTED = ".xlsx,.xlsm,.xls,.ods,.csv,.tsv,.txt";

interface FileButtonProps {
  readonly children: string;
  readonly isPrimary?: boolean;
  readonly onFiles: (files: File[]) => void;
}

export function FileButton({ children, isPrimary, onFiles }: FileButtonProps): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button appearance={isPrimary ? "primary" : "secondary"} onClick={() => input.current?.click()}>
        {children}
      </Button>
      <input
        ref={input}
        type="file"
        accept={ACCEPTED}
        multiple
        hidden
        onChange={({ target }) => {
          onFiles([...(target.files ?? [])]);
          // Otherwise the same file could not be chosen again.
          target.value = "";
        }}
      />
    </>
  );
}
