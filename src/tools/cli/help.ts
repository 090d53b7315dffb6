export const COMMANDS = {
  check: { usage: 'check FILE...', summary: 'Reports every faulty rule, without starting a server.', options: {} },
  explain: {
    usage: 'explain COORDINATE FILE...',
    summary: "Shows which rules run for Type, Type.field, Mutation.field or 'Mutation.field(argument:)'.",
    options: { groups: 'A,B  The groups to validate an input type in. Default: each group in turn.' },
  },
  diff: {
    usage: 'diff OLD NEW',
    summary: 'Finds changes of rules that break clients, or that need review.',
    options: {
      'old-config': 'FILE  The config for OLD. Default: the same as for NEW.',
      'allow-review': ' Gives exit code 1 for breaking changes only.',
    },
  },
  'json-schema': {
    usage: 'json-schema FILE...',
    summary: 'Prints the rules as JSON Schema.',
    options: {
      type: 'NAME  An input type, or Mutation.field for its arguments. Default: every input type, by name.',
      groups: 'A,B  The groups to export.',
    },
  },
  pull: {
    usage: 'pull URL',
    summary: 'Prints the schema and the rules of a server that has `publishRules: true`.',
    options: {
      header: "'NAME: VALUE'  A header to send. Repeat it for more.",
      timeout: 'SECONDS  Default: 30.',
      out: 'FILE  Writes to this file, which a failure leaves as it is.',
    },
  },
} as const;

export type CommandName = keyof typeof COMMANDS;

export function helpText(name: CommandName | undefined): string[] {
  const commands = name ? [COMMANDS[name]] : Object.values(COMMANDS);
  return [
    'Usage:',
    ...commands.flatMap(({ usage, summary, options }) => [
      `  graphql-verdict ${usage}`,
      `      ${summary}`,
      ...Object.entries<string>(options).map(([option, text]) => `      --${option} ${text}`),
    ]),
    '',
    'A FILE is an SDL file, a folder, a glob, or a JavaScript module that exports a schema.',
    '',
    'Options:',
    '  --config FILE  Constraints, mappings and options. Default: graphql-verdict.config.{js,cjs,mjs,json,yaml,yml}',
    '  --json         Prints JSON.',
    '  --help, --version',
    '',
    'Exit codes: 0 fine, 1 findings, 2 wrong use, an unreadable file or a failed pull.',
  ];
}
