import { build } from "esbuild";

const common = { bundle: true, minify: true, target: "es2022", outdir: "dist", logLevel: "warning" };

await Promise.all([
  build({ ...common, entryPoints: { shell: "src/shell/main.ts" } }),
  // The frame's styles go into shadow roots, so there a style sheet is imported as its text.
  build({ ...common, entryPoints: { frame: "src/frame/main.ts" }, loader: { ".css": "text" } }),
]);
