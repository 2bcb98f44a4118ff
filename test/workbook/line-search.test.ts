import fc from "fast-check";
import { notedTexts, placesHolding } from "../../src/workbook/line-search";
import { TableLines } from "../../src/workbook/table-lines";

const LONG_NAME = "A long name ".repeat(10);
const cell = fc.constantFrom("Pump", " Pump ", "Fan", "", null, "12", 12, -1e-7, true, LONG_NAME, { text: "Fan" });
const table = fc.array(fc.array(cell, { maxLength: 4 }), { minLength: 1, maxLength: 8 });

test("the index finds the same rows and columns as going through them all", () => {
  fc.assert(
    fc.property(
      table,
      fc.constantFrom("3", "B"),
      fc.nat(),
      fc.integer({ min: 1, max: 4 }),
      (cells, kind, pick, most) => {
        const lines = new TableLines({ cells, origin: "Sheet1!B3" });
        const places = lines.placesLike(kind);
        fc.pre(places.length > 0);
        const texts = notedTexts(lines, places[pick % places.length], most);
        fc.pre(texts.length > 0);
        const holding = places.filter((place) => texts.every((text) => notedTexts(lines, place, 60).includes(text)));
        expect(placesHolding(lines, kind, texts)).toEqual(holding);
      },
    ),
    { numRuns: 500 },
  );
});
