// The notices that a package's own folder lacks.

/** Code under a licence. */
export interface Work {
  readonly name: string;
  readonly licence: string;
  readonly copyright?: string;
}

/** The copyright of packages that are published without their licence file, by the start of their name. */
export const COPYRIGHTS: Readonly<Record<string, string>> = {
  "@fluentui/": "Copyright (c) Microsoft Corporation",
  saxes: "Copyright (c) Contributors\nCopyright (c) Isaac Z. Schlueter and Contributors",
};

/** Where a crate offers a choice of licences, we take this one. */
const APACHE_CRATES = [
  "bumpalo",
  "chrono",
  "console_error_panic_hook",
  "crc32fast",
  "dlmalloc",
  "flate2",
  "hashbrown",
  "indexmap",
  "js-sys",
  "log",
  "once_cell",
  "rust_xlsxwriter",
  "wasm-bindgen",
  "zopfli",
  "the Rust standard library",
];

/** What is compiled into a package's WebAssembly. test/page/notices.test.ts holds this against the crates that it names. */
export const COMPILED_IN: Readonly<Record<string, readonly Work[]>> = {
  "wasm-xlsxwriter": [
    ...APACHE_CRATES.map((name) => ({ name, licence: "Apache-2.0" })),
    { name: "zip", licence: "MIT", copyright: "Copyright (c) 2014 Mathijs van de Nes" },
    { name: "simd-adler32", licence: "MIT", copyright: "Copyright (c) 2021 Marvin Countryman" },
    { name: "zlib-rs", licence: "Zlib", copyright: "(C) 2024 Trifecta Tech Foundation" },
    { name: "lockfree-object-pool", licence: "BSL-1.0" },
  ],
};

/** An installed file that has each licence's wording. Zlib and BSL-1.0 ask for none beside compiled code. */
export const WORDINGS: Readonly<Record<string, string>> = {
  MIT: "node_modules/react/LICENSE",
  ISC: "node_modules/tinyqueue/LICENSE",
  "Apache-2.0": "node_modules/@e965/xlsx/LICENSE",
};
