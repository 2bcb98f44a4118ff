// The manual lists the headers, and the fields declare them. This holds the two together.
import { FIELDS, ROLES } from "../../src/table/fields";
import { readSource } from "../../src/table/read";
import { parseHeader } from "../../src/table/words/header";
import { PAGES, textOf } from "../support/manual";

const USERS_PAGES = PAGES.filter((page) => !page.includes("developers")).map(textOf);
const FORMATS = textOf(PAGES.find((page) => page.endsWith("table-formats.md")));

/** The second column of the table under "Headers". */
const [, , ...HEADER_ROWS] = /## Headers[^|]*((?:\|.*\n)+)/.exec(FORMATS)[1].trim().split("\n");
const EXAMPLES = HEADER_ROWS.flatMap((row) => row.split("|")[2].split(/[,;]| or /)).map((text) =>
  text.replace("beside", "").trim(),
);

/** Most headers say their role themselves. Some get it only in a table. */
function roleOf(header) {
  const { role, label } = parseHeader(header);
  const cells = [
    ["Subsystem", "Module", "Cost", header],
    ["Fan", "F-1", 10, 0.01],
  ];
  return role ?? label?.level ?? readSource({ table: { cells } }, {}).columns[3]?.role;
}

test("each header that the manual gives as an example means something to the reader", () => {
  expect(EXAMPLES).toContain("Lead time");
  expect([...EXAMPLES, "Colour"].filter((header) => !roleOf(header))).toEqual(["Colour"]);
});

test("the manual gives an example of every field, or names it", () => {
  const manual = USERS_PAGES.join("\n").toLowerCase();
  const exemplified = EXAMPLES.map(roleOf);
  const isNamed = (role) => manual.includes((FIELDS[role].label ?? role).toLowerCase());
  expect(ROLES.filter((role) => !exemplified.includes(role) && !isNamed(role))).toEqual([]);
});
