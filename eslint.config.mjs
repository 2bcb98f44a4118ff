import js from "@eslint/js";
import jest from "eslint-plugin-jest";
import hooks from "eslint-plugin-react-hooks";
import globals from "globals";
import ts from "typescript-eslint";

/** Each folder of src/ and the others that it may import. */
const LAYERS = {
  model: [],
  table: ["model"],
  solver: ["model"],
  analysis: ["model", "table", "solver"],
  report: ["model", "solver", "analysis"],
  worker: ["model", "table", "solver", "analysis"],
  node: ["solver"],
  workbook: ["model", "table", "report"],
  excel: ["model", "table", "report", "workbook", "worker"],
  functions: ["model", "table", "report", "worker", "workbook", "excel"],
  taskpane: ["model", "table", "solver", "analysis", "report", "worker", "workbook"],
  files: ["model", "table", "report", "workbook"],
  spreadsheet: ["model", "table", "report", "worker", "workbook", "files", "functions"],
  page: ["model", "table", "analysis", "report", "worker", "workbook", "files", "taskpane", "spreadsheet", "functions"],
  cli: ["model", "table", "solver", "analysis", "report", "worker", "node", "files", "workbook"],
};
const PURE = ["model", "table", "solver", "analysis", "report", "workbook", "files"];
const HOST_GLOBALS = [
  "window",
  "document",
  "self",
  "navigator",
  "process",
  "Buffer",
  "require",
  "Office",
  "CustomFunctions",
];

const ONE_STEP_TO_A_STATEMENT = {
  complexity: ["error", 15],
  "no-multi-assign": "error",
  "no-nested-ternary": "error",
  "no-sequences": ["error", { allowInParentheses: false }],
  "no-restricted-syntax": [
    "error",
    {
      selector: "VariableDeclarator[id.type='ArrayPattern'][init.type='ArrayExpression']",
      message: "Declare each name in a statement of its own.",
    },
    {
      selector: ":matches(AssignmentExpression, UpdateExpression):not(ExpressionStatement > *, ForStatement > *)",
      message: "Assign in a statement of its own.",
    },
  ],
};

const layerRules = Object.entries(LAYERS).map(([layer, allowed]) => {
  const barred = [...Object.keys(LAYERS).filter((other) => other !== layer && !allowed.includes(other)), "sandbox"];
  const patterns = [
    {
      regex: `^(\\.\\./)+(${barred.join("|")})(/|$)`,
      message: `${layer}/ may import only: ${allowed.join(", ") || "itself"}.`,
    },
  ];
  if (layer !== "node" && layer !== "cli")
    patterns.push({ regex: "^node:", message: "This code also runs in a browser." });
  if (layer === "analysis")
    patterns.push({ regex: "^(\\.\\./)+solver/", message: "Reach the solver through its entry, solver/index.ts." });
  const barredGlobals = [...(layer === "excel" ? [] : ["Excel"]), ...(PURE.includes(layer) ? HOST_GLOBALS : [])];
  return {
    files: [`src/${layer}/**`],
    rules: { "no-restricted-imports": ["error", { patterns }], "no-restricted-globals": ["error", ...barredGlobals] },
  };
});

export default ts.config(
  { ignores: ["dist/", "coverage/"] },
  js.configs.recommended,
  { files: ["**/*.js", "*.mjs"], languageOptions: { globals: globals.node } },
  {
    files: ["{src,sandbox,bench,scripts}/**/*.{ts,tsx}"],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }],
      eqeqeq: "error",
      ...ONE_STEP_TO_A_STATEMENT,
    },
  },
  {
    files: ["src/{taskpane,page}/**"],
    plugins: { "react-hooks": hooks },
    rules: { "react-hooks/rules-of-hooks": "error", "react-hooks/exhaustive-deps": "error" },
  },
  {
    files: ["test/**/*.ts"],
    extends: [ts.configs.recommended, jest.configs["flat/recommended"]],
    rules: {
      "jest/expect-expect": ["error", { assertFunctionNames: ["expect", "expect*", "shows"] }],
      "jest/no-disabled-tests": "error",
    },
  },
  ...layerRules,
  // The entry alone joins the pane to Excel.
  { files: ["src/taskpane/taskpane.tsx"], rules: { "no-restricted-imports": "off" } },
);
