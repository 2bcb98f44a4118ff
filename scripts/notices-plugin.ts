import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Compilation, type Compiler, type Module, sources } from "webpack";

const PACKAGE_FOLDER = /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;

function noticeOf(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Record<
    string,
    string
  >;
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copyright)/i.test(file));
  return [
    `${name} ${version} (${license})`,
    ...files.map((file) => readFileSync(join(folder, file), "utf8").trim()),
  ].join("\n\n");
}

/** A module that webpack has concatenated lists its parts. */
function filesOf(module: Module & { modules?: Module[]; resource?: string }): string[] {
  return module.modules?.flatMap(filesOf) ?? [module.resource ?? ""];
}

/** Writes NOTICES.txt: our licence, and that of every package with code in the site. */
export class NoticesPlugin {
  apply({ hooks, context: root }: Compiler): void {
    hooks.thisCompilation.tap("Notices", (compilation) => {
      compilation.hooks.processAssets.tap({ name: "Notices", stage: Compilation.PROCESS_ASSETS_STAGE_REPORT }, () => {
        const files = [...compilation.chunks]
          .flatMap((chunk) => compilation.chunkGraph.getChunkModules(chunk))
          .flatMap(filesOf);
        const folders = new Set(
          files.flatMap((file) => (file.includes("node_modules", root.length) && PACKAGE_FOLDER.exec(file)?.[0]) || []),
        );
        const notices = [root, ...[...folders].sort()].map(noticeOf);
        compilation.emitAsset("NOTICES.txt", new sources.RawSource(`${notices.join(`\n\n${"-".repeat(80)}\n\n`)}\n`));
      });
    });
  }
}
