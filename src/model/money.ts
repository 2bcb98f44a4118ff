/** Adds without the drift of a long floating-point sum (Neumaier's method). */
export class Total {
  private sum = 0;
  private lost = 0;
  private magnitude = 0;
  private terms = 0;

  add(term: number): void {
    const next = this.sum + term;
    this.lost += Math.abs(this.sum) >= Math.abs(term) ? this.sum - next + term : term - next + this.sum;
    this.sum = next;
    this.magnitude += Math.abs(term);
    this.terms++;
  }

  get value(): number {
    return Number.isFinite(this.sum) ? this.sum + this.lost : this.sum;
  }

  /** The total as decimals add: 0.1 + 0.2 is 0.3. */
  get amount(): number {
    return roundAmount(this.value, this.magnitude);
  }

  /** The total, but the cap itself where it exceeds the cap only by the rounding of amounts such as 100/3. */
  amountWithin(cap: number): number {
    const amount = this.amount;
    const rounding = (this.terms + 4) * 4 * Number.EPSILON * this.magnitude;
    return amount > cap && amount - cap <= rounding ? cap : amount;
  }
}

/** Keeps 15 significant digits of `magnitude`, the size of the terms that the value came from. */
export function roundAmount(value: number, magnitude = Math.abs(value)): number {
  if (Number.isInteger(value)) return value;
  const decimals = 14 - Math.floor(Math.log10(magnitude));
  return decimals > 100 ? value : Number(value.toFixed(Math.max(0, decimals))) + 0;
}

export function difference(a: number, b: number): number {
  return roundAmount(a - b, Math.max(Math.abs(a), Math.abs(b)));
}

/** Turns amounts into whole numbers, which doubles add exactly. */
export interface Scale {
  readonly factor: number;
  /** False where no decimal unit holds every amount, so that each is rounded to about 16 digits of the ceiling. */
  readonly exact: boolean;
}

/** Leaves room to add a few totals below 2^53. */
const MOST_UNITS = 2 ** 51;
const LARGEST_EXACT_POWER = 1e22;

/** The coarsest decimal unit for the amounts, in which totals up to `ceiling` stay exact. */
export function scaleFor(amounts: ArrayLike<number>, ceiling: number): Scale {
  let factor = 1;
  for (let i = 0; i < amounts.length; i++) {
    const amount = Math.abs(amounts[i]);
    while (amount <= ceiling && !isWhole(amount, factor)) {
      factor *= 10;
      if (factor > LARGEST_EXACT_POWER) return roundingScale(ceiling);
    }
  }
  return ceiling * factor > MOST_UNITS ? roundingScale(ceiling) : { factor, exact: true };
}

function roundingScale(ceiling: number): Scale {
  return { factor: 2 ** Math.min(900, Math.floor(Math.log2(MOST_UNITS / ceiling))), exact: false };
}

/** A cell that a formula left at 0.30000000000000004 counts as 0.3. */
function isWhole(amount: number, factor: number): boolean {
  const scaled = amount * factor;
  const nearest = Math.floor(scaled + 0.5);
  const miss = Math.abs(nearest - scaled);
  return (miss <= 4 * Number.EPSILON * Math.abs(scaled) && miss < 1e-3) || nearest / factor === amount;
}

/** The most whole units that fit under a cap. */
export function unitsWithin(cap: number, { factor }: Scale): number {
  return isWhole(cap, factor) ? Math.round(cap * factor) : Math.floor(cap * factor);
}
