import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

// In a process of its own, because the compiler is several times slower inside jest's sandbox.
const script = `
  const ts = require('typescript');
  const fixture = process.argv[1];
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, process.cwd());
  const lib = ['lib.esnext.d.ts', 'lib.dom.d.ts'];
  const program = ts.createProgram([fixture], { ...options, lib, pathsBasePath: process.cwd() });
  const errors = ts.getPreEmitDiagnostics(program, program.getSourceFile(fixture));
  const script = program.getSourceFiles().find((file) => program.isSourceFileDefaultLibrary(file));
  const meaning = ts.SymbolFlags.Value | ts.SymbolFlags.Type | ts.SymbolFlags.Namespace;
  console.log(JSON.stringify({
    errors: errors.map((error) => ts.formatDiagnostic(error, ts.createCompilerHost(options))),
    declared: program.getTypeChecker().getSymbolsInScope(script, meaning).map(({ name }) => name),
  }));`;

/** The compiler's errors in one file under the project's settings, and the global names that the file sees. */
export function compile(fixture: string): { errors: string[]; declared: string[] } {
  const cwd = join(__dirname, '../..');
  return JSON.parse(execFileSync(process.execPath, ['-e', script, fixture], { cwd, encoding: 'utf8' }));
}
