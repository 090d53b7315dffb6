// Gives each builder and decorator in the built declarations a doc comment from its definition, for editors to show.
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import ts from 'typescript';
import type { Definition } from '../src/core/definition';
import type { OptionSpec } from '../src/core/option';
import { commonOptionsOf } from '../src/core/rule';
import { decoratorName } from '../src/decorators/names';
import * as engine from '../src/entries/engine';
import { describeOption } from '../src/graphql/directives/specs';

interface Insertion {
  readonly at: ts.Node;
  readonly lines: readonly string[];
}

const code = (text: string): string => `\`${text}\``;

function optionText(spec: OptionSpec): string {
  return `${spec.required ? 'Required. ' : ''}${describeOption(spec)}`;
}

function summaryOf(definition: Definition): string[] {
  const { description, options, messages } = definition;
  const common = commonOptionsOf(definition).map(code);
  const own = Object.entries(options).map(([name, spec]) => `- ${code(name)}: ${optionText(spec)}`);
  const codes = [...new Set(Object.keys(messages).map((key) => code(key.replace(/:.*/, ''))))];
  const paragraphs = [
    [description],
    own,
    common.length > 0 ? [`Every constraint takes ${common.join(', ')}.`] : [],
    codes.length > 0 ? [`Codes: ${codes.join(', ')}.`] : [],
  ];
  return paragraphs.filter((lines) => lines.length > 0).flatMap((lines, index) => (index > 0 ? ['', ...lines] : lines));
}

/** The outermost properties in a type, which are the options. A mapped type hands their comments on. */
function propertiesIn(node: ts.Node): ts.PropertySignature[] {
  if (ts.isPropertySignature(node)) return [node];
  // The constraints of one file may share a type for their options.
  const alias = node
    .getSourceFile()
    .statements.filter(ts.isTypeAliasDeclaration)
    .find(({ name }) => ts.isTypeReferenceNode(node) && name.text === node.typeName.getText());
  return (alias?.type ?? node).getChildren().flatMap(propertiesIn);
}

function insertionsFor(declaration: ts.Declaration, definition: Definition): Insertion[] {
  const options = propertiesIn(declaration).flatMap((property) => {
    const spec = definition.options[property.name.getText()];
    return spec ? [{ at: property, lines: [optionText(spec)] }] : [];
  });
  return [
    { at: ts.findAncestor(declaration, ts.isStatement) ?? declaration, lines: summaryOf(definition) },
    ...options,
  ];
}

function commentOf(lines: readonly string[]): string {
  return ['/**', ...lines.map((line) => ` * ${line.replaceAll('*/', '*\\/')}`.trimEnd()), ' */', ''].join('\n');
}

function documentDeclarations(folder: string): void {
  const builders = Object.entries<unknown>(engine).flatMap(([name, value]) => {
    const { definition } = value as { definition?: Definition };
    return definition ? [[name, definition] as const] : [];
  });
  const modules = new Map([
    [join(folder, 'entries/engine.d.ts'), new Map(builders)],
    [join(folder, 'decorators/index.d.ts'), new Map(builders.map(([name, one]) => [decoratorName(name), one]))],
  ]);
  const program = ts.createProgram([...modules.keys()], { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const insertions = [...modules].flatMap(([path, definitions]) => {
    const file = program.getSourceFile(path);
    const module = file && checker.getSymbolAtLocation(file);
    if (!module) throw new Error(`${path} was not built.`);
    return checker.getExportsOfModule(module).flatMap((symbol) => {
      const definition = definitions.get(symbol.name);
      const { valueDeclaration } = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      return definition && valueDeclaration ? insertionsFor(valueDeclaration, definition) : [];
    });
  });
  for (const file of new Set(insertions.map(({ at }) => at.getSourceFile()))) {
    const text = [...new Map(insertions.map((one) => [one.at, one])).values()]
      .filter(({ at }) => at.getSourceFile() === file)
      .sort((one, other) => other.at.getStart() - one.at.getStart())
      .reduce(
        (sofar, { at, lines }) => sofar.slice(0, at.getStart()) + commentOf(lines) + sofar.slice(at.getStart()),
        file.text,
      );
    writeFileSync(file.fileName, text);
  }
}

documentDeclarations(resolve(process.argv[2] ?? 'dist/types'));
