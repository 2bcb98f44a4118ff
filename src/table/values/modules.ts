import type { Catalog, Module } from "../../model/catalog";
import { roundAmount } from "../../model/money";
import { fold, quote } from "../../model/text";
import { type Entry, type Field, type Plan } from "../columns";
import { showsError, upkeepIn } from "../columns/field";
import { type Cell, textOf } from "../grid";
import type { Notices } from "../notices";
import { EXCLUDE, LOCK } from "../words/cell-words";
import type { UpkeepRole } from "../words/roles";
import { DOWN_TIME } from "../words/vocabulary";
import { AmountReader } from "./amounts";
import { CostReader } from "./costs";
import { readQuantity, withFactor } from "./factors";
import { findLineFigures } from "./line-figures";
import type { NumberReader } from "./numbers";
import { PlainFieldReader } from "./plain-fields";
import { ProbabilityReader } from "./probabilities";
import type { Rating } from "./rating";
import { RatingReader, type RatingSettings } from "./ratings";
import { RepairReader } from "./repairs";
import { RunningCostReader } from "./running-costs";
import { SizeReader } from "./sizes";

const NO_AMOUNTS: readonly number[] = [];
const UNRATED: Rating = { reliability: 0, logReliability: -Infinity, life: undefined };

/** What the readers have learnt of the table as a whole. */
type CatalogTraits = Omit<Catalog, "subsystems" | "rules" | "warnings" | "budget" | "missionTime">;

/** Which of a row's cells are read, besides its name and rating. */
interface WantedCells {
  readonly isPriced: boolean;
  readonly hasAmounts: boolean;
}

const EVERY_CELL: WantedCells = { isPriced: true, hasAmounts: true };

/** The text of a subsystem's or module's name. */
export function labelOf(label: Cell, what: string, { errors }: Notices): string {
  if (showsError(label))
    errors.add(label, `The ${what}'s name is the error ${label.text}. Mend its formula, or type the name.`);
  return textOf(label.value);
}

/** Reads each entry as a module. Where a value is faulty, a problem is noted and the module gets 0. */
export class ModuleReader {
  readonly costs: CostReader;
  readonly probabilities: ProbabilityReader;
  readonly sizes: SizeReader | undefined;
  readonly ratings: RatingReader;
  private readonly amounts: readonly AmountReader[];
  private readonly plainFields: PlainFieldReader;
  private readonly repairs: RepairReader | undefined;
  private readonly runningCosts: RunningCostReader | undefined;

  constructor(
    { slots, entries }: Plan,
    lines: readonly number[],
    private readonly numbers: NumberReader,
    asked: Pick<RatingSettings, "missionTime" | "prefersLives" | "confidence">,
    private readonly notices: Notices,
  ) {
    const has = (role: UpkeepRole): boolean => slots.every((slot) => upkeepIn(slot, role).length > 0);
    const hasRepairTimes = has("mttr") || has("repair rate") || has("availability");
    if (hasRepairTimes || has("repair cost")) this.repairs = new RepairReader(slots, lines, numbers, hasRepairTimes);
    if (has("capacity")) this.sizes = new SizeReader(slots[0], lines, numbers);
    if (has("running cost")) this.runningCosts = new RunningCostReader(slots[0], numbers);
    this.probabilities = new ProbabilityReader(lines, numbers, notices);
    const settings = { ...asked, hasRepairTimes };
    const lineFigures = findLineFigures(entries, numbers, settings);
    this.ratings = new RatingReader(numbers, this.probabilities, { ...settings, lineFigures }, notices);
    this.costs = new CostReader(numbers, notices);
    this.amounts = slots[0].amounts.map((field) => new AmountReader(field, numbers));
    this.plainFields = new PlainFieldReader(slots, numbers, notices);
    warnOfDoubleWait(upkeepIn(slots[0], "mttr"), this.plainFields.noticesOf("lead time"));
  }

  /** The name is empty where the table gives none. */
  read(entry: Entry): Module {
    const use = this.readUse(entry);
    if (use === "exclude" && lacksFigures(entry)) return this.unrated(entry);
    if (entry.slot.upkeep.length === 0) return this.readBasics(entry, use, EVERY_CELL);

    const plainValues = this.plainFields.read(entry, use === "exclude");
    const isUnpriced = plainValues.installed !== undefined && hasBlankPrice(entry);
    const module = this.readBasics(entry, use, { isPriced: !isUnpriced, hasAmounts: true });
    Object.assign(
      module,
      plainValues,
      isUnpriced && { isUnpriced },
      this.sizes && { capacity: this.sizes.readCapacity(entry) },
      this.runningCosts && { runningCost: this.runningCosts.read(entry, module.quantity, this.costs.unit) },
      this.repairs && { repair: this.repairs.read(entry, module) },
    );
    return module;
  }

  /** A row that adds a failure mode to a part may leave out the price and the repair, and has nothing else of its own. */
  readFurtherMode(entry: Entry, whole: Module, isPriced: boolean): Module {
    const use = this.readUse(entry);
    if (use === "exclude" && lacksFigures(entry)) return this.unrated(entry);
    const module = this.readBasics(entry, use, { isPriced, hasAmounts: isPriced });
    this.plainFields.checkFurtherMode(entry, whole);
    return { ...module, repair: this.repairs?.readFurtherMode(entry, module) };
  }

  /** Once every module has been read. */
  get summary(): CatalogTraits {
    const { ratings, repairs } = this;
    const money = this.costs.unit;
    return {
      columns: this.amounts.map(({ column }) => column),
      money,
      horizons: [...ratings.horizons].map(([{ headerCell, header }, hours]) => ({
        cell: headerCell.name,
        header,
        hours,
      })),
      untimed: ratings.untimed,
      repairs: repairs?.summary(money),
      ...(repairs?.unrated && { unrated: repairs.unrated }),
      ...(ratings.confidence && { confidence: ratings.confidence }),
      ...(this.sizes && { capacities: this.sizes.summary() }),
      ...(this.runningCosts && { runningCosts: this.runningCosts.summary(money) }),
      ...this.plainFields.deferred,
    };
  }

  private unrated(entry: Entry): Module {
    const amounts = this.amounts.map(() => 0);
    return { ...this.readName(entry), ...UNRATED, cost: 0, amounts, quantity: 1, use: "unrated" };
  }

  private readBasics(entry: Entry, use: Module["use"], { isPriced, hasAmounts }: WantedCells): Module {
    const { line, slot } = entry;
    const { name, cell } = this.readName(entry);
    const quantity = slot.extras.quantity ? readQuantity(slot.extras.quantity, line, this.numbers, this.notices) : 1;
    const { reliability, logReliability, life, counts } = this.readRating(entry, quantity);
    const cost = isPriced ? this.readCost(entry, quantity) : 0;
    const amounts = hasAmounts ? this.readAmounts(entry, quantity) : NO_AMOUNTS;
    const module = { name, cell, reliability, logReliability, cost, amounts, life, quantity, use };
    return counts ? { ...module, counts } : module;
  }

  private readName({ line, slot }: Entry): Pick<Module, "name" | "cell"> {
    const label = slot.name?.at(line);
    // Where the slot has a title, that names a module whose own cell is empty or a dash.
    if (label && (slot.title === undefined || !label.isVacant))
      return { name: labelOf(label, "module", this.notices), cell: label.name };
    return { name: slot.title ?? "", cell: slot.ratings[0].at(line).name };
  }

  private readRating(entry: Entry, quantity: number): Rating {
    const { numbers, notices } = this;
    let rating = this.repairs?.ratingGiven(entry, quantity, notices) ?? this.ratings.read(entry, quantity) ?? UNRATED;
    for (const factor of entry.slot.factors) rating = withFactor(rating, factor, entry.line, numbers, notices);
    return rating;
  }

  private readCost({ line, slot: { cost, extras } }: Entry, quantity: number): number {
    if (!cost) return 0;
    const price = this.costs.read(cost, cost.at(line), extras.currency?.at(line)) ?? 0;
    return ofSet(cost, price, quantity);
  }

  private readAmounts({ line, slot }: Entry, quantity: number): readonly number[] {
    if (this.amounts.length === 0) return NO_AMOUNTS;
    return slot.amounts.map((field, at) => ofSet(field, this.amounts[at].read(field, line), quantity));
  }

  private readUse({ line, slot }: Entry): Module["use"] {
    const cell = slot.extras.use?.at(line);
    if (!cell || cell.isVacant) return undefined;
    if (LOCK.test(fold(cell.text))) return "lock";
    if (EXCLUDE.test(fold(cell.text))) return "exclude";
    const message = `The use ${quote(cell.text)} is not known. Type lock or exclude, or clear the cell.`;
    return this.notices.errors.add(cell, message);
  }
}

/** A mean down time, unlike a time to repair, usually has the wait for the part in it already. */
function warnOfDoubleWait(repairTimes: readonly Field[], onceWaitsCount: Notices | undefined): void {
  const downTime = repairTimes.find(({ header }) => DOWN_TIME.test(header));
  if (!downTime || repairTimes.length > 1) return;
  onceWaitsCount?.warnings.add(
    downTime.headerCell,
    `The lead time is added to ${quote(downTime.header)}. If that includes the wait for a part, it counts twice: give only the time to fit one.`,
  );
}

/** A column's value for all the parts of a line. */
function ofSet(field: Field, value: number, quantity: number): number {
  const isOfLine = field.meaning.isLineTotal || field.role === "quantity";
  return quantity === 1 || isOfLine ? value : roundAmount(value * quantity);
}

function lacksFigures({ line, slot: { cost, ratings } }: Entry): boolean {
  const hasNumber = (field: Field): boolean => !field.at(line).isBlank && field.at(line).isNumeric;
  return (cost !== undefined && !hasNumber(cost)) || !ratings.some(hasNumber);
}

function hasBlankPrice({ line, slot }: Entry): boolean {
  const cell = slot.cost?.at(line);
  return cell !== undefined && cell.isVacant && (cell.value !== 0 || cell.grid.zeroMayBeBlank);
}
