export type RatingRole = "reliability" | "failure probability" | "mtbf" | "failure rate" | "fit" | "weibull scale";
export type TraitRole = "max units" | "required units" | "redundancy" | "switch reliability";
export type Role =
  | "subsystem"
  | "module"
  | RatingRole
  | "weibull shape"
  | "cost"
  | "currency"
  | "quantity"
  | TraitRole
  | "use"
  | "requires"
  | "incompatible with";

export const RATING_ROLES: readonly Role[] = [
  "reliability",
  "failure probability",
  "mtbf",
  "failure rate",
  "fit",
  "weibull scale",
];

/** Words are folded to lower case without accents; a space stands for any punctuation or none. */
function anyOf(words: string): string {
  return `(?:${words
    .trim()
    .split(/\s*,\s*/)
    .join("|")
    .replace(/ /g, " ?")})`;
}

export interface Synonyms {
  readonly role: Role;
  /** The whole header, less its unit. */
  readonly whole: RegExp;
  /** Anywhere in a longer header. */
  readonly within?: RegExp;
}

function synonyms(role: Role, wholeOnly: string, alsoWithin?: string): Synonyms {
  const whole = new RegExp(`^${anyOf(alsoWithin ? `${wholeOnly}, ${alsoWithin}` : wholeOnly)}$`);
  return { role, whole, within: alsoWithin ? new RegExp(`(?:^| )${anyOf(alsoWithin)}(?: |$)`) : undefined };
}

/** In English, German, French and Spanish. The first match wins, so longer phrases come first. */
export const VALUE_SYNONYMS: readonly Synonyms[] = [
  synonyms(
    "switch reliability",
    "umschalter",
    `switch(?:ing| over)? (?:reliability|probability|success), umschalt(?:er)?zuverlassigkeit,
    umschaltwahrscheinlichkeit, fiabilite (?:du|de) commutat(?:eur|ion), (?:con)?fiabilidad del? conmuta(?:dor|cion)`,
  ),
  synonyms(
    "max units",
    `max(?:imum)? (?:number of |no of |parallel )?(?:units?|qty|quantity|count|parallel|redundancy), units max, n max,
    max(?:imale?)? (?:anzahl|einheiten|stuckzahl), hochstanzahl, unites max(?:imum|imales)?, (?:nombre )?max(?:imum|imal)? d? unites,
    unidades max(?:imas)?, max(?:imo)? (?:de )?unidades`,
  ),
  synonyms(
    "required units",
    `(?:required|needed|min|minimum) units?, units? (?:required|needed), k out of n, k of n, mindestanzahl,
    (?:benotigte|erforderliche) (?:einheiten|anzahl), unites (?:requises|necessaires), unidades (?:requeridas|necesarias)`,
  ),
  synonyms(
    "redundancy",
    "redundancy(?: type| mode| strategy)?, redundanz(?:art|typ)?, (?:type de )?redondance, (?:tipo de )?redundancia",
  ),
  synonyms("use", "use, lock (?:or )?exclude, verwendung, verwenden, utilisation, utiliser, uso, usar"),
  synonyms(
    "requires",
    "requires?, needs, depends on, erfordert, benotigt, requiert, necessite, exige, requiere, necesita",
  ),
  synonyms(
    "incompatible with",
    `incompatible(?: with| avec| con)?, not compatible with, conflicts(?: with)?, excludes,
    (?:inkompatibel|unvertraglich|unvereinbar|nicht kompatibel)(?: mit)?`,
  ),
  synonyms(
    "weibull shape",
    "shape(?: parameter| factor)?, beta, β, forme?, forma",
    `weibull (?:shape|beta|β|slope|form|forme|forma),
    form(?:parameter|faktor), parametre de forme, parametro de forma, forme? (?:de )?weibull, forma (?:de )?weibull`,
  ),
  synonyms(
    "weibull scale",
    "scale(?: parameter)?, eta, η, echelle, escala",
    `weibull (?:scale|eta|η|skala|echelle|escala), characteristic life,
    skalenparameter, charakteristische lebensdauer, parametre d echelle, parametro de escala, (?:echelle|escala) (?:de )?weibull, vida caracteristica`,
  ),
  synonyms(
    "mtbf",
    "mean life",
    `mtbf, mttf, mttfd, mean time (?:between|to) failures?, mittlere (?:lebensdauer|betriebsdauer|ausfallzeit),
    temps moyen (?:entre|avant), tiempo medio (?:entre|hasta)`,
  ),
  synonyms(
    "failure rate",
    "lambda, λ, failures, fr, ausfalle, fallos",
    `failure rates?, hazard rate, failures per, fpmh, afr, ausfallrate, fehlerrate,
    taux de (?:defaillances?|pannes?), tasa de (?:fall[oa]s?|averias?)`,
  ),
  synonyms("fit", "fits?(?: rate| value| wert)?, failures in time"),
  synonyms(
    "failure probability",
    "q, pf, pof, pfd(?: avg)?, p fail(?:ure)?",
    `unreliability, fail(?:ure)? prob(?:ability)?, prob(?:ability)? of failure,
    ausfallwahrscheinlichkeit, unzuverlassigkeit, probabilite de (?:defaillance|panne), defiabilite, probabilidad de (?:fall[oa]|averia), in(?:con)?fiabilidad`,
  ),
  synonyms(
    "reliability",
    "r, rel, rij, r t",
    `reliabilit(?:y|ies), (?:survival|success) probability, probability of (?:survival|success),
    zuverlassigkeit, zuverlaessigkeit, uberlebenswahrscheinlichkeit, fiabilite, (?:con)?fiabilidad`,
  ),
  synonyms("currency", "currency, ccy, wahrung, waehrung, devise, monnaie, moneda, divisa"),
  synonyms("quantity", "qty, quantity, units, menge, anzahl, stuckzahl, quantite, qte, cantidad"),
  synonyms(
    "cost",
    `c, cij, capex, (?:unit|purchase|list|net|item|module|part|component) (?:cost|price), (?:cost|price) (?:each|per unit|per item|per piece),
    (?:prix|cout) (?:unitaire|d achat)(?: ht)?, prix ht, (?:precio|coste|costo) (?:unitario|por unidad|de compra), (?:preis|kosten) (?:pro|je) (?:stuck|einheit),
    (?:stuck|stueck|einzel|kauf|einkaufs|listen|netto|anschaffungs)(?:preis|kosten)`,
    "costs?, prices?, kosten, preise?, couts?, prix, costes?, costos?, precios?",
  ),
];

/** Headers that hold a value's keyword but something else. */
export const DECOYS = new RegExp(
  `(?:^| )${anyOf(`cent(?:er|re|ro), code, source, date, notes?, comments?, basis, rank(?:ing)?, class, target, goal, required, requirement, quelle, datum, fuente, fecha`)}(?: |$)`,
);

/**
 * Names for the two label columns, from the coarsest to the finest. A word such as "Component" is the module beside
 * "Subsystem" and the subsystem beside "Option".
 */
export const LABEL_LEVELS = {
  subsystem:
    "sub systems?, sub assembly, teilsysteme?, untersysteme?, subsysteme?, sous systemes?, sous ensembles?, sub sistemas?, subconjuntos?",
  group: `stages?, functions?, assembly, slot, block, section, station, role, stufe, funktion, baugruppe, etage, etape, fonction, etapa, funcion`,
  category:
    "groups?, category, position, systems?, class, gruppe, kategorie, groupe, categorie, poste, systeme, grupo, categoria, sistema",
  component: `components?, equipment, items?, element, device, komponenten?, bauteile?, gerat, composants?, equipement, componentes?, equipo, elemento`,
  module: "modules?, modul, modulos?",
  option: `options?, alternatives?, candidates?(?: module)?, choice, variante?, technology, tech, model, parts?, pn, p n, mpn, sku, products?, version,
    modell, teil, teilenummer, artikel(?:nummer)?, produkt, technologie, modele, piece, produit, reference, ref, choix,
    opcion, alternativa, modelo, pieza, producto, referencia, tecnologia, numero de (?:parte|pieza|piece)`,
  name: "name, type, typ, tipo, description, designation, bezeichnung, nom, nombre, descripcion",
  supplier:
    "supplier, vendor, manufacturer, make, brand, hersteller, lieferant, fabricant, fournisseur, fabricante, proveedor",
} as const;

export type LabelLevel = keyof typeof LABEL_LEVELS;

export const LABEL_SYNONYMS = (Object.keys(LABEL_LEVELS) as LabelLevel[]).map((level) => ({
  level,
  whole: new RegExp(
    `^(?:(?:nom|nombre) d(?:u|e|el|e la) )?${anyOf(LABEL_LEVELS[level])}(?: ?(name|id|no|nr|num|number|nummer|code|type|i|j))?$`,
  ),
}));

const TOTAL = anyOf(
  "(?:grand |sub )?totals?, sum, summe, gesamt(?:summe|kosten)?, zwischensumme, insgesamt, somme, (?:sous )?total(?: general)?, totaux, suma, totales",
);
export const TOTAL_LABEL = new RegExp(`^${TOTAL}(?: costs?| price)?$`);
export const TOTAL_WORD = new RegExp(
  `(?:^| )${anyOf(`${TOTAL}, average, mean, min(?:imum)?, max(?:imum)?, count, ergebnis, mittelwert, moyenne, promedio`)}(?: |$)`,
);
export const BUDGET_LABEL = new RegExp(
  `^(?:(?:total|max|maximum|available|project|cost) )?${anyOf("budget, gesamtbudget, etat, presupuesto, cost (?:limit|cap), kostengrenze")}(?: (?:total|max|maximum|maximo|limit|cap|disponible))?$`,
);
export const MISSION_LABEL = new RegExp(
  `^${anyOf("mission (?:time|duration), missions(?:zeit|dauer), einsatz(?:zeit|dauer), (?:duree|temps) de (?:la )?mission, (?:tiempo|duracion) de (?:la )?mision")}$`,
);

export const LOCK = new RegExp(
  `^${anyOf("lock(?:ed)?, fix(?:ed|iert)?, must, fest(?:legen)?, verrouille?r?, imposer?, fij(?:o|ar|ado)")}$`,
);
export const EXCLUDE = new RegExp(
  `^${anyOf("excluded?, ausschliessen, ausgeschlossen, exclu(?:re|e)?, exclui(?:r|do)")}$`,
);
export const ACTIVE = new RegExp(`^${anyOf("active?, hot(?: standby)?, parallel, aktiv, heiss, actif, activ[ao]")}$`);
export const COLD = new RegExp(
  `^${anyOf("cold(?: stand by| spare)?, kalte?(?: reserve| redundanz)?, (?:attente |reserve |redondance )?froide?, (?:reserva |espera )?(?:en )?fri[ao]")}$`,
);
