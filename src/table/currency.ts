const SYMBOLS: Readonly<Record<string, string>> = {
  "€": "EUR",
  EURO: "EUR",
  EUROS: "EUR",
  "£": "GBP",
  "₹": "INR",
  RS: "INR",
  "₩": "KRW",
  "₽": "RUB",
  "₺": "TRY",
  "₪": "ILS",
  "฿": "THB",
  US$: "USD",
  $US: "USD",
  C$: "CAD",
  CA$: "CAD",
  $CA: "CAD",
  A$: "AUD",
  AU$: "AUD",
  NZ$: "NZD",
  HK$: "HKD",
  S$: "SGD",
  R$: "BRL",
  MX$: "MXN",
  FR: "CHF",
  SFR: "CHF",
  ZŁ: "PLN",
  KČ: "CZK",
  RMB: "CNY",
  "¥": "¥",
  "￥": "¥",
  $: "$",
  DOLLAR: "$",
  DOLLARS: "$",
  KR: "KR",
};
const CODES = new Set(
  "USD EUR GBP CHF JPY CNY CAD AUD NZD HKD SGD INR KRW BRL MXN ARS CLP COP SEK NOK DKK ISK PLN CZK HUF RON RUB TRY ILS ZAR AED SAR THB TWD MYR IDR".split(
    " ",
  ),
);
/** Signs that several currencies share. */
const SHARED: Readonly<Record<string, RegExp>> = {
  $: /^(USD|CAD|AUD|NZD|HKD|SGD|MXN|ARS|CLP|COP|TWD)$/,
  "¥": /^(JPY|CNY)$/,
  KR: /^(SEK|NOK|DKK|ISK)$/,
};

export function currencyOf(unit: string): string | undefined {
  const key = unit.toUpperCase().replace(/[.\s]/g, "");
  return CODES.has(key) ? key : Object.hasOwn(SYMBOLS, key) ? SYMBOLS[key] : undefined;
}

/** The more exact of two names for one currency, or undefined if they are different currencies. */
export function commonCurrency(a: string, b: string): string | undefined {
  return a === b || SHARED[b]?.test(a) ? a : SHARED[a]?.test(b) ? b : undefined;
}

export interface MoneyUnit {
  readonly currency: string | undefined;
  /** 1000 for "k$" or "in thousands". */
  readonly multiple: number;
}

/** The unit that a header such as "Cost (k€)" states. */
export function moneyUnitIn(header: string): MoneyUnit {
  let currency: string | undefined;
  let multiple = /thousand|tausend|tsd|millier|miles|000/i.test(header)
    ? 1e3
    : /million|millon|\bmio\b/i.test(header)
      ? 1e6
      : 1;
  for (const word of header.match(/[\p{L}\p{Sc}]+/gu) ?? []) {
    const scaled = currencyOf(word.replace(/^[kTM]|[kM]$/i, ""));
    if (!currencyOf(word) && scaled) multiple = /^M|M$/i.test(word) ? 1e6 : 1e3;
    currency ??= currencyOf(word) ?? scaled;
  }
  return { currency, multiple };
}

/** The currency that an Excel number format shows. */
export function currencyInFormat(format: string): string | undefined {
  const tagged = /\[\$([^\]-]+)/.exec(format);
  return tagged ? currencyOf(tagged[1]) : moneyUnitIn(format.replace(/\[[^\]]*\]|[\\0]/g, "")).currency;
}
