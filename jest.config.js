const common = {
  testEnvironment: "node",
  // office.js keeps globals that Jest would otherwise clear under it.
  testEnvironmentOptions: { globalsCleanup: "off" },
  transform: {
    "\\.tsx?$": [
      "ts-jest",
      {
        tsconfig: {
          isolatedModules: true,
          module: "CommonJS",
          moduleResolution: "Node10",
          target: "ES2022",
          jsx: "react-jsx",
        },
      },
    ],
  },
  modulePathIgnorePatterns: ["<rootDir>/dist/"],
  setupFiles: ["<rootDir>/test/support/seed.ts"],
};

module.exports = {
  testTimeout: 120_000,
  projects: [
    {
      ...common,
      displayName: "unit",
      testMatch: ["<rootDir>/test/**/*.test.ts"],
      testPathIgnorePatterns: ["/test/browser/"],
    },
    { ...common, displayName: "browser", testMatch: ["<rootDir>/test/browser/*.test.ts"] },
  ],
};
