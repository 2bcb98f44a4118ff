import type { Style } from "../report/sheet-plan";

const ACCENT = "#0F548C";

export const STYLES: Record<Style, (range: Excel.Range) => void> = {
  title({ format }) {
    format.font.bold = true;
    format.font.size = 16;
    format.font.color = ACCENT;
    format.rowHeight = 26;
  },
  heading({ format }) {
    format.font.bold = true;
    format.font.size = 12;
    format.font.color = ACCENT;
  },
  note(range) {
    range.merge();
    range.format.wrapText = true;
    range.format.verticalAlignment = "Center";
    range.format.font.color = "#424242";
  },
  header({ format }) {
    format.font.bold = true;
    format.font.color = "#FFFFFF";
    format.fill.color = ACCENT;
  },
  footer({ format }) {
    format.font.bold = true;
    format.fill.color = "#F0F0F0";
  },
  "key figure"({ format }) {
    format.font.bold = true;
    format.fill.color = "#EBF3FC";
  },
  right({ format }) {
    format.horizontalAlignment = "Right";
  },
  left({ format }) {
    format.horizontalAlignment = "Left";
  },
  indent({ format }) {
    format.horizontalAlignment = "Left";
    format.indentLevel = 1;
  },
  top({ format }) {
    format.verticalAlignment = "Top";
  },
  wrap({ format }) {
    format.wrapText = true;
  },
};
