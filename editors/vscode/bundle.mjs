// Bundles the extension into dist, with the licences of the packages that go into it.
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const { metafile } = await build({
  entryPoints: ["src/extension.ts"],
  outfile: "dist/extension.js",
  external: ["vscode"],
  platform: "node",
  target: "node20",
  bundle: true,
  minify: true,
  metafile: true,
});

const packages = new Set(Object.keys(metafile.inputs).flatMap(file => file.match(/.*node_modules\/(@[^/]+\/)?[^/]+/g) ?? []));
const licences = [...packages].sort().map(folder => {
  const file = readdirSync(folder).find(name => /^licen[cs]e/i.test(name));
  return `== ${folder.split("node_modules/").at(-1)}\n\n${readFileSync(`${folder}/${file}`, "utf8")}\n`;
});
writeFileSync("dist/THIRD-PARTY-LICENCES.txt", licences.join(""));
