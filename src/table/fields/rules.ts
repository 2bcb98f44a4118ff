// The fields that say which modules may be chosen.
import type { Rule } from "../../model/catalog";
import type { FieldSpec } from "./spec";

/** The header that the tidy copy gives each kind of rule. */
export const RULE_HEADERS: Readonly<Record<Rule["kind"], string>> = {
  requires: "Requires",
  incompatible: "Incompatible with",
};

export const RULE_FIELDS = {
  use: {
    describes: "module",
    words: "use, lock (?:or )?exclude, verwendung, verwenden, utilisation, utiliser, uso, usar",
    header: "Use",
    ofModule: ({ use }) => (use === "unrated" ? "exclude" : use),
    note: ({ use }) => use && (use === "lock" ? "locked" : "excluded"),
  },
  requires: {
    describes: "rule",
    words: "requires?, needs, depends on, erfordert, benotigt, requiert, necessite, exige, requiere, necesita",
    absorbedBy: "the catalog's rules",
  },
  "incompatible with": {
    describes: "rule",
    words: `incompatible(?: with| avec| con)?, not compatible with, conflicts(?: with)?, excludes,
      (?:inkompatibel|unvertraglich|unvereinbar|nicht kompatibel)(?: mit)?`,
    absorbedBy: "the catalog's rules",
  },
} as const satisfies Record<string, FieldSpec>;
