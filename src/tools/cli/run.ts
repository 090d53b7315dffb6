import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { parseArgs } from 'node:util';
import { suggestName } from '../../core/suggest';
import { checkReport } from './commands/check';
import { diffReport } from './commands/diff';
import { explainReport } from './commands/explain';
import { jsonSchemaReport } from './commands/json-schema';
import { pullReport } from './commands/pull';
import { changesBetween, unknownChanges } from './diff/changes';
import { COMMANDS, helpText, type CommandName } from './help';
import { comparable } from './load/comparable';
import { loadProject, type Project } from './load/project';
import { painter, UsageError, type Report } from './report';
import { forTerminal } from './terminal';

const OPTIONS = {
  config: { type: 'string', short: 'c' },
  json: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
  type: { type: 'string' },
  groups: { type: 'string' },
  'old-config': { type: 'string' },
  'allow-review': { type: 'boolean' },
  header: { type: 'string', short: 'H', multiple: true },
  timeout: { type: 'string' },
  out: { type: 'string', short: 'o' },
} as const;

type Given = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values'];

export interface Output {
  readonly status: 0 | 1 | 2;
  readonly out: string;
  readonly err: string;
}

function version(): string {
  const manifest = createRequire(__filename).resolve('graphql-verdict/package.json');
  return (JSON.parse(readFileSync(manifest, 'utf8')) as { version: string }).version;
}

function commandOf(name: string, operands: readonly string[], given: Given): CommandName {
  if (!Object.hasOwn(COMMANDS, name))
    throw new UsageError(`There is no command "${name}". ${suggestName(name, Object.keys(COMMANDS))}`);
  if (given.help) return name as CommandName;
  const { usage, options } = COMMANDS[name as CommandName];
  const stray = Object.keys(given).find((option) => !['config', 'json'].includes(option) && !(option in options));
  if (stray) throw new UsageError(`${name} has no option --${stray}.`);
  const needed = usage.split(' ').length - 1;
  if (usage.endsWith('...') ? operands.length < needed : operands.length !== needed)
    throw new UsageError(`Usage: graphql-verdict ${usage}`);
  return name as CommandName;
}

async function execute(name: CommandName, operands: string[], given: Given, warnings: string[]): Promise<Report> {
  if (name === 'pull') return pullReport(operands[0] ?? '', given);
  if (name === 'check') return checkReport(await loadProject(operands, given.config, { formats: {} }));
  const load = async (paths: string[], config = given.config): Promise<Project> => {
    const project = await loadProject(paths, config);
    warnings.push(...project.warnings);
    return project;
  };
  const [first = '', ...rest] = operands;
  const old = name === 'diff' ? await load([first], given['old-config']) : undefined;
  const project = await load(name === 'json-schema' ? operands : rest);
  if (old && !old.reading) return checkReport({ ...old, warnings: [] });
  if (!project.reading) return checkReport({ ...project, warnings: [] });
  if (old?.reading) {
    const changes = [
      ...changesBetween(...comparable(old.reading, project.reading, warnings)),
      ...unknownChanges(old.unknownUses, project.unknownUses),
    ];
    return diffReport(changes, given['allow-review'] ?? false);
  }
  const groups = given.groups?.split(/\s*,\s*/);
  if (name === 'json-schema') return jsonSchemaReport(project.reading, given.type, groups);
  return explainReport(project.reading, first, groups);
}

export async function run(args: string[], colour: boolean): Promise<Output> {
  try {
    const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
    const [first, ...operands] = positionals;
    if (values.version) return { status: 0, out: forTerminal([version()]), err: '' };
    const name = first === undefined ? undefined : commandOf(first, operands, values);
    if (values.help) return { status: 0, out: forTerminal(helpText(name)), err: '' };
    if (!name) return { status: 2, out: '', err: forTerminal(helpText(name)) };
    const warnings: string[] = [];
    const { hasFindings, json, lines } = await execute(name, operands, values, warnings);
    return {
      status: hasFindings ? 1 : 0,
      out: forTerminal(values.json ? [JSON.stringify(json, null, 2)] : lines(painter(colour))),
      err: forTerminal([...new Set(warnings)].map((warning) => `warning: ${warning}`)),
    };
  } catch (error) {
    const { message } = error as Error;
    return {
      status: 2,
      out: args.includes('--json') ? forTerminal([JSON.stringify({ error: message })]) : '',
      err: forTerminal([message]),
    };
  }
}
