const fs = require("node:fs");
const path = require("node:path");
const { Compilation, sources } = require("webpack");

const PACKAGE_FOLDER = /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));
  const files = fs.readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copyright)/i.test(file));
  const texts = files.map((file) => fs.readFileSync(path.join(folder, file), "utf8").trim());
  return [`${name} ${version} (${license})`, ...texts].join("\n\n");
}

/** Writes NOTICES.txt: our licence, and that of every package with code in the site. */
class NoticesPlugin {
  apply(compiler) {
    compiler.hooks.thisCompilation.tap("Notices", (compilation) => {
      compilation.hooks.processAssets.tap({ name: "Notices", stage: Compilation.PROCESS_ASSETS_STAGE_REPORT }, () => {
        const bundled = [...compilation.chunks].flatMap((chunk) => compilation.chunkGraph.getChunkModules(chunk));
        const files = bundled.flatMap((module) => module.modules ?? module).map((module) => module.resource ?? "");
        const ownRoot = compiler.context.length;
        const folders = new Set(
          files.flatMap((file) => (file.includes("node_modules", ownRoot) ? PACKAGE_FOLDER.exec(file) : [])),
        );
        const notices = [compiler.context, ...[...folders].sort()].map(noticeOf);
        compilation.emitAsset("NOTICES.txt", new sources.RawSource(`${notices.join(`\n\n${"-".repeat(80)}\n\n`)}\n`));
      });
    });
  }
}

module.exports = { NoticesPlugin };
