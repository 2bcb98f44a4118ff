import type { Cell } from "../grid";
import { TOTAL_LABEL, TOTAL_WORD, WHOLE_LABEL, WHOLE_WORD } from "../words/cell-words";
import { wordsOf } from "../words/header";

/** Published tables round their totals. */
const ROUNDING = 0.005;
const PRODUCT_ROUNDING = 0.03;
/** A system's figure may be rounded hard, or come from another tool. */
const ROUGHLY = 0.15;
const LEAST_UNNAMED_SUM = 3;
/** A row so named, with no module, may hold what the whole system should come to. */
const AIM = /^(system )?(target|goal|requirement|required|limit)s?$/;

/** What the rows so far come to, in each of the ways that a total is worked out. */
class Sums {
  count = 0;
  /** Where each cost is the same multiple of its rate, two sums that fit are one coincidence. */
  isProportional = true;
  private cost = 0;
  private rate = 0;
  private setCost = 0;
  private setRate = 0;
  private inverse = 0;
  private product = 1;

  add(rating: number, cost: number, quantity: number): void {
    this.isProportional &&= isNear(cost * this.rate, rating * this.cost);
    this.count++;
    this.cost += cost;
    this.rate += rating;
    this.setCost += cost * quantity;
    this.setRate += rating * quantity;
    this.inverse += quantity / rating;
    this.product *= rating > 1 ? rating / 100 : rating;
  }

  hasCost(cost: number): boolean {
    return this.count > 1 && cost > 0 && (isNear(cost, this.cost) || isNear(cost, this.setCost));
  }

  hasRating(rating: number, slack = 0): boolean {
    // Near 1, all reliabilities are near each other, so their chances of failure are compared.
    const isProduct =
      Math.abs((rating > 1 ? rating / 100 : rating) - this.product) <= (PRODUCT_ROUNDING + slack) * (1 - this.product);
    const isSum = (sum: number): boolean => isNear(rating, sum, slack);
    return this.count > 1 && (isProduct || isSum(this.rate) || isSum(this.setRate) || isSum(1 / this.inverse));
  }
}

const isNear = (stated: number, sum: number, slack = 0): boolean =>
  Math.abs(stated - sum) <= (ROUNDING + slack) * stated;

/** A row of the body, as far as it bears on being a total. */
export interface RowFacts {
  /** Its filled cells in the columns of names. */
  readonly names: () => Cell[];
  readonly nameCount: number;
  readonly hasFirstName: boolean;
  readonly isRated: boolean;
  /** In a table with no prices, a rated row counts as priced. */
  readonly isPriced: boolean;
  /** NaN where there is none. */
  readonly rating: number;
  readonly cost: number;
  readonly quantity: number;
}

/** What speaks for a row being a total. */
interface Signs {
  /** Whether one of its names matches. */
  readonly says: (pattern: RegExp) => boolean;
  /** The rows whose costs come to its own. */
  readonly costSum: Sums | undefined;
  readonly sumsRatings: boolean;
  readonly roughlySumsRatings: boolean;
  /** Both its figures are sums, of enough rows that chance is ruled out. */
  readonly addsUp: boolean;
}

/** `doubtful` is kept as a module, and pointed out. */
export type RowKind = "module" | "total" | "doubtful";

/** Tells totals from modules by their words and by their arithmetic. Show it the rows from one end to the other. */
export class TotalFinder {
  private readonly all = new Sums();
  private block = new Sums();

  constructor(private readonly nameColumns: number) {}

  startBlock(): void {
    this.block = new Sums();
  }

  judge(row: RowFacts): RowKind {
    const verdict = this.verdictOn(row);
    if (verdict === "total") this.startBlock();
    else if (row.isRated && row.isPriced) {
      this.all.add(row.rating, row.cost, row.quantity);
      this.block.add(row.rating, row.cost, row.quantity);
    }
    return verdict;
  }

  private verdictOn(row: RowFacts): RowKind {
    const isFull = row.isRated && row.isPriced;
    const costSum = this.sumsThatCost(row.cost);
    // A full row with two names is a module, even in a subsystem called "Total", unless it adds up.
    const isTwiceNamed = isFull && row.nameCount > 1;
    if (isTwiceNamed && !costSum) return "module";
    const signs = this.signsOf(row, costSum);
    if (costSum && (row.nameCount === 0 ? signs.sumsRatings : signs.says(WHOLE_WORD) && signs.roughlySumsRatings))
      return "total";
    if (isTwiceNamed) return signs.addsUp ? "doubtful" : "module";
    if (this.isCalledTotal(row, signs)) return "total";
    if (isFull && this.lacksModule(row) && signs.says(AIM)) return "doubtful";
    return this.verdictByNumbers(row, signs);
  }

  private sumsThatCost(cost: number): Sums | undefined {
    if (this.block.hasCost(cost)) return this.block;
    return this.all.hasCost(cost) ? this.all : undefined;
  }

  private signsOf({ names, rating }: RowFacts, costSum: Sums | undefined): Signs {
    const texts = names().map(({ text }) => wordsOf(text.replace(/\s*[([].*/, "")));
    const fits = (slack: number): boolean => this.block.hasRating(rating, slack) || this.all.hasRating(rating, slack);
    const sumsRatings = fits(0);
    return {
      says: (pattern) => texts.some((text) => pattern.test(text)),
      costSum,
      sumsRatings,
      roughlySumsRatings: fits(ROUGHLY),
      addsUp: costSum !== undefined && sumsRatings && costSum.count >= LEAST_UNNAMED_SUM,
    };
  }

  /** "Total" is one whatever its numbers. A vaguer word, such as "System", needs numbers that bear it out. */
  private isCalledTotal(row: RowFacts, signs: Signs): boolean {
    const { isRated, isPriced } = row;
    const { says, costSum, sumsRatings, roughlySumsRatings } = signs;
    const isFull = isRated && isPriced;
    if (says(TOTAL_LABEL)) return true;
    if ((costSum ?? sumsRatings) && says(isFull ? TOTAL_WORD : WHOLE_WORD)) return true;
    // A row with no numbers sums nothing: "Max pressure valve" there is a heading.
    if (!isRated && !isPriced) return false;
    if (this.lacksModule(row) && says(TOTAL_WORD)) return true;
    return says(WHOLE_LABEL) && (!isFull || costSum !== undefined || roughlySumsRatings);
  }

  private lacksModule({ nameCount, hasFirstName, isRated }: RowFacts): boolean {
    return nameCount === 1 && (this.nameColumns > 1 ? hasFirstName : !isRated);
  }

  private verdictByNumbers({ isRated, isPriced }: RowFacts, { says, costSum, sumsRatings, addsUp }: Signs): RowKind {
    if (!isRated && !isPriced) return "module";
    if (costSum && sumsRatings && !costSum.isProportional) return addsUp ? "total" : "doubtful";
    return addsUp || (this.nameColumns === 1 && says(/^(sub ?)?totals? | totals?$/)) ? "doubtful" : "module";
  }
}
