// The fields that say how a module fails. A module is written in one form only: the one that the table gave.
import { type Life, logReliabilityAfter, type Module } from "../../model/catalog";
import { logOf, unreliabilityOf } from "../../model/measure/reliability";
import { countOf } from "../../model/text";
import { describeTime } from "../../model/units/meanings";
import { hasDigits } from "./samples";
import type { FieldContext, FieldSpec } from "./spec";
import { toSixDigits, withAllNines } from "./wording";

/** A reliability that is closer than this to 1 loses digits when it is written, so its complement is written instead. */
const LEAST_FAILURE_IN_A_RELIABILITY = 1e-3;

type RatingForm = "counts" | "weibull" | "rate" | "mtbf" | "reliability" | "failure probability";

/** Undefined for a module with no rating, such as one that has only an availability. */
function formOf(module: Module, context: FieldContext): RatingForm | undefined {
  const { life, use, repair, counts } = module;
  const { ratedBy } = context;
  if (use === "unrated" || (!life && repair?.isGiven)) return undefined;
  if (counts) return "counts";
  if (!life || ratedBy === "reliability" || ratedBy === "failure probability")
    return probabilityFormOf(module, context);
  if (life.shape !== 1 || life.location) return "weibull";
  return ratedBy === "rate" || life.scale === Infinity ? "rate" : "mtbf";
}

function probabilityFormOf(module: Module, context: FieldContext): RatingForm {
  if (context.ratedBy !== "reliability") return "failure probability";
  const keepsItsDigits = isAsTyped(module) || failureOfPart(module, context) > LEAST_FAILURE_IN_A_RELIABILITY;
  return keepsItsDigits ? "reliability" : "failure probability";
}

function isAsTyped({ life, quantity, reliability, logReliability }: Module): boolean {
  return !life && quantity === 1 && logOf(reliability) === logReliability;
}

function logOfPart({ life, logReliability, quantity }: Module, { horizon }: FieldContext): number {
  return (life && horizon ? logReliabilityAfter(life, horizon) : logReliability) / quantity;
}

function failureOfPart(module: Module, context: FieldContext): number {
  return unreliabilityOf(logOfPart(module, context));
}

function reliabilityOfPart(module: Module, context: FieldContext): number {
  return isAsTyped(module) ? module.reliability : Math.exp(logOfPart(module, context));
}

/** A value of one part's life, for the modules that are written in this form. */
function ofLife(form: RatingForm, pick: (life: Life) => number | undefined) {
  return (module: Module, context: FieldContext): number | undefined => {
    const { life, quantity } = module;
    if (!life || formOf(module, context) !== form) return undefined;
    return pick(quantity === 1 ? life : { ...life, scale: life.scale * quantity ** (1 / life.shape) });
  };
}

function headerOver(name: string, { horizon }: FieldContext): string {
  return horizon ? `${name} (${describeTime(horizon)})` : name;
}

function inHorizon({ horizon }: FieldContext): string {
  return horizon ? ` in ${describeTime(horizon)}` : "";
}

export const RATING_FIELDS = {
  "weibull scale": {
    describes: "rating",
    gives: "life",
    words: "scale(?: parameter)?, eta, η, echelle, escala",
    within: `weibull (?:scale|eta|η|skala|echelle|escala), characteristic life, skalenparameter, charakteristische lebensdauer,
      parametre d echelle, parametro de escala, (?:echelle|escala) (?:de )?weibull, vida caracteristica`,
    label: "Weibull scale",
    header: "Weibull scale (h)",
    ofModule: ofLife("weibull", (life) => life.scale),
    show: (hours) => `Weibull scale ${toSixDigits(hours)} h`,
  },
  "weibull shape": {
    describes: "module",
    words: "shape(?: parameter| factor)?, beta, β, forme?, forma",
    within: `weibull (?:shape|beta|β|slope|form|forme|forma), form(?:parameter|faktor), parametre de forme, parametro de forma,
      forme? (?:de )?weibull, forma (?:de )?weibull`,
    needsNumbers: true,
    label: "Weibull shape",
    header: "Weibull shape",
    ofModule: ofLife("weibull", (life) => life.shape),
    show: (shape) => `shape ${shape}`,
  },
  "weibull location": {
    describes: "module",
    words: "gamma, γ, t 0",
    within: `weibull (?:location|gamma|γ|threshold), (?:location|threshold|lage) parameter, failure free (?:time|life|period),
      ausfallfreie zeit, parametre de position, parametro de (?:localizacion|posicion)`,
    needsNumbers: true,
    label: "Weibull location",
    header: "Weibull location (h)",
    ofModule: ofLife("weibull", (life) => life.location),
    show: (hours) => `location ${toSixDigits(hours)} h`,
  },
  mtbf: {
    describes: "rating",
    gives: "life",
    words: "mean life, mcbf, mdbf, mkbf",
    within: `mtbf, mtbcf, mttf, mttfd, mean time (?:between|to) failures?, mittlere (?:lebensdauer|betriebsdauer|ausfallzeit),
      temps moyen (?:entre|avant), tiempo medio (?:entre|hasta)`,
    label: "MTBF",
    units: ["hours", "years"],
    header: "MTBF (h)",
    ofModule: ofLife("mtbf", (life) => life.scale),
    show: (hours) => `MTBF ${toSixDigits(hours)} h`,
  },
  "failure rate": {
    describes: "rating",
    gives: "rate",
    words: "(?:lambda|λ)(?: ?(?:p|b|g|ref|ss))?, fr, fail rate",
    within: `failure rates?, hazard rate, failures per, fpmh, afr, ausfallrate, fehlerrate,
      taux de (?:defaillances?|pannes?), tasa de (?:fall[oa]s?|averias?)`,
    units: ["per hour", "per million hours", "per year"],
    header: "Failure rate (per million hours)",
    ofModule: ofLife("rate", (life) => 1e6 / life.scale),
    show: (rate) => `${toSixDigits(rate)} failures per million h`,
  },
  fit: {
    describes: "rating",
    gives: "rate",
    words: "fits?(?: rate| value| wert)?, failures? in time",
    label: "FIT",
    absorbedBy: "the failure rate",
  },
  "failure probability": {
    describes: "rating",
    gives: "failure probability",
    words: "q, pf, pof, pfd(?: avg)?, p fail(?:ure)?",
    within: `unreliability, fail(?:ure)? prob(?:ability)?, prob(?:ability)? of failure, ausfallwahrscheinlichkeit, unzuverlassigkeit,
      probabilite de (?:defaillance|panne), defiabilite, probabilidad de (?:fall[oa]|averia), in(?:con)?fiabilidad`,
    units: ["%"],
    header: (context) => headerOver("Failure probability", context),
    ofModule: (module, context) =>
      formOf(module, context) === "failure probability" ? failureOfPart(module, context) : undefined,
    show: (chance, context) => `failure probability ${Number(chance.toPrecision(6))}${inHorizon(context)}`,
  },
  reliability: {
    describes: "rating",
    gives: "reliability",
    words: "r, rel, r [ijk], rij, r t",
    within: `reliabilit(?:y|ies), (?:survival|success) probability, probability of (?:survival|success),
      zuverlassigkeit, zuverlaessigkeit, uberlebenswahrscheinlichkeit, fiabilite, (?:con)?fiabilidad`,
    units: ["%"],
    header: (context) => headerOver("Reliability", context),
    ofModule: (module, context) =>
      formOf(module, context) === "reliability" ? reliabilityOfPart(module, context) : undefined,
    show: (chance, context) => `reliability ${withAllNines(chance)}${inHorizon(context)}`,
  },
  failures: {
    describes: "rating",
    gives: "counts",
    words: `(?:(?:number|no|num) (?:of )?|observed |recorded |field |total )?(?:failures|breakdowns)(?: observed| recorded)?, failure count,
      (?:anzahl (?:der )?)?ausfalle, (?:nombre de )?defaillances, (?:numero de )?fallos`,
    header: "Failures",
    ofModule: (module) => module.counts?.failures,
    show: (failures) => countOf(failures, "failure"),
  },
  "operating time": {
    describes: "upkeep",
    words:
      "hours, hrs, (?:total |cumulative )?(?:operating|running|test|service) time, time in service, exposure, betriebsstunden",
    phrases: `(?:total |cumulative )?(?:operating|running|run|service|field|fleet|test|unit|device|component) (?:hours|hrs|years),
      (?:total|cumulative) hours, heures de fonctionnement, horas de (?:funcionamiento|operacion)`,
    resembles: (column) => column.isBeside("failures") && !column.unit.per && hasDigits(column),
    units: ["hours", "years"],
    header: "Operating hours",
    ofModule: ({ counts }) => (counts && "hours" in counts ? counts.hours : undefined),
    show: (hours) => `${toSixDigits(hours)} operating hours`,
  },
  tests: {
    describes: "upkeep",
    words: `(?:(?:number|no|num) (?:of )?|total )?(?:tests|demands|trials), (?:units |number )?tested, sample size,
      versuche, prufungen, essais, sollicitations, ensayos, pruebas`,
    resembles: (column) => column.isBeside("failures") && column.unit.hours === undefined && hasDigits(column),
    header: "Tests",
    ofModule: ({ counts }) => (counts && "tests" in counts ? counts.tests : undefined),
    show: (tests) => countOf(tests, "test"),
  },
  unit: {
    describes: "module",
    words: `(?:rate |mtbf |failure rate )?(?:unit|uom|unit of measure), (?:rate|mtbf|failure rate) units, einheit, unite, unidad`,
    absorbedBy: "the rating",
  },
  "failure mode": {
    describes: "module",
    words: "modes?, fault, failure(?: type| description| cause| mechanism)?, fehler",
    within: `(?:failure|fault) modes?(?: name| description)?$, ausfallart, fehlerart, mode de (?:defaillance|panne), modo de fall[oa]`,
    absorbedBy: "the rating",
  },
  "duty cycle": {
    describes: "factor",
    words: "duty, utili[sz]ation (?:factor|rate), usage, on time, run time, einschaltdauer",
    within: "duty (?:cycle|factor|ratio), operating (?:ratio|fraction), taux d utilisation, ciclo de trabajo",
    needsNumbers: true,
    absorbedBy: "the rating",
  },
  "rate factor": {
    describes: "factor",
    words: "(?:pi|π) ?[a-z], multiplier, k factor",
    within: `(?:rate|pi|π|environment(?:al)?|stress|quality|acceleration|adjustment|correction|derating) (?:factor|multiplier)`,
    needsNumbers: true,
    absorbedBy: "the rating",
  },
} as const satisfies Record<string, FieldSpec>;
