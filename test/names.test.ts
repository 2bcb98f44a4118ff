// A word has one meaning, so no two types share a name.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./support/run";

const DECLARATION = /^(?:export )?(?:abstract )?(?:interface|type|class) (\w+)/gm;

test("each type's name is declared once in the source", () => {
  const source = join(ROOT, "src");
  // The library's entry gives the model's types their public form, under the same names.
  const files = readdirSync(source, { recursive: true }).filter((file) => /\.tsx?$/.test(file) && file !== "index.ts");
  const filesByName = new Map();
  for (const file of files) {
    for (const [, name] of readFileSync(join(source, file), "utf8").matchAll(DECLARATION)) {
      filesByName.set(name, [...(filesByName.get(name) ?? []), file]);
    }
  }
  expect(filesByName.has("Catalog")).toBe(true);
  expect([...filesByName].filter(([, declaredIn]) => declaredIn.length > 1)).toEqual([]);
});
