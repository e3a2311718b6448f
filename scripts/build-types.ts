import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { runScript } from './script';

const OUTPUT = path.resolve('dist', 'types');

/** Writes the declarations of the library: those that src/index.ts reaches through its types, and no others. */
runScript(async () => {
  const config = ts.parseJsonConfigFileContent(ts.readConfigFile('tsconfig.json', ts.sys.readFile).config, ts.sys, '.');
  const options = { noEmit: false, declaration: true, emitDeclarationOnly: true, rootDir: 'src', outDir: OUTPUT };
  const declarations = new Map<string, string>();
  const { diagnostics } = ts
    .createProgram([path.join('src', 'index.ts')], { ...config.options, ...options })
    .emit(undefined, (file, text) => declarations.set(path.resolve(file), text));
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));

  fs.rmSync(OUTPUT, { recursive: true, force: true });
  const reached = new Set([path.join(OUTPUT, 'index.d.ts')]);
  for (const file of reached) {
    const text = declarations.get(file) ?? '';
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      const imported = [`${fileName}.d.ts`, `${fileName}/index.d.ts`]
        .map((name) => path.resolve(path.dirname(file), name))
        .find((candidate) => declarations.has(candidate));
      if (!imported) throw new Error(`${file} imports ${fileName}, which the package does not hold.`);
      reached.add(imported);
    }
  }
});
