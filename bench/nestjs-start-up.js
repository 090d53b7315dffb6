import { execFileSync } from 'node:child_process';
import { expectAtMost, flags, median, printTable } from './measure.js';
import { fromProject } from './project.js';

const SIZES = [1200, 2400];

/** What each set-up adds to the application. */
const SET_UPS = {
  'Nest alone': () => ({}),
  VerdictPipe: () => ({ pipes: [new (fromProject('graphql-verdict/nestjs').VerdictPipe)()] }),
  'VerdictPipe and VerdictModule': () => {
    const { VerdictModule, VerdictPipe } = fromProject('graphql-verdict/nestjs');
    return { pipes: [new VerdictPipe()], imports: [VerdictModule.forRoot()] };
  },
  rulesFrom: () => {
    const rulesFrom = [fromProject('graphql-verdict/class-validator').classValidator()];
    return { imports: [fromProject('graphql-verdict/nestjs').VerdictModule.forRoot({ rulesFrom })] };
  },
};

/** Classes as Prisma's generators make them: each holds three others, and every fourth has rules and a query. */
async function timeStartUp(size, setUp) {
  const { ApolloDriver } = fromProject('@nestjs/apollo');
  const { Module } = fromProject('@nestjs/common');
  const { NestFactory } = fromProject('@nestjs/core');
  const nest = fromProject('@nestjs/graphql');
  const { Type } = fromProject('class-transformer');
  const { IsOptional, MaxLength } = fromProject('class-validator');
  const { imports = [], pipes = [] } = setUp();
  const classes = Array.from({ length: size }, () => class {});
  class Api {}
  for (const [index, target] of classes.entries()) {
    const hasRules = index % 4 === 0;
    const field = (name, type, ...more) =>
      Reflect.decorate([nest.Field(type, { nullable: true }), ...more], target.prototype, name);
    for (let n = 0; n < 6; n++)
      field(`text${n}`, () => String, ...(hasRules ? [IsOptional(), MaxLength(20 + n + index)] : []));
    for (const step of [1, 11, 101]) {
      const other = () => classes[(index + step) % size];
      field(`link${step}`, other, Type(other));
    }
    nest.InputType(`Where${index}`)(target);
    if (!hasRules) continue;
    const name = `find${index}`;
    Api.prototype[name] = () => true;
    Reflect.defineMetadata('design:paramtypes', [target], Api.prototype, name);
    nest.Args('where')(Api.prototype, name, 0);
    nest.Query(() => Boolean)(Api.prototype, name, Object.getOwnPropertyDescriptor(Api.prototype, name));
  }
  nest.Resolver()(Api);
  class Root {}
  const endpoint = nest.GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true });
  Module({ imports: [endpoint, ...imports], providers: [Api] })(Root);
  const app = await NestFactory.create(Root, { logger: false, abortOnError: false });
  await app.useGlobalPipes(...pipes).init();
  const { user, system } = process.cpuUsage();
  await app.close();
  return (user + system) / 1000;
}

if (process.env.SET_UP) {
  console.log(await timeStartUp(Number(process.env.SIZE), SET_UPS[process.env.SET_UP]));
} else {
  const rows = Object.keys(SET_UPS).map((label) => [label]);
  for (const size of SIZES) {
    const timeOf = (label) =>
      Number(
        execFileSync(process.execPath, [import.meta.filename], { env: { ...process.env, SET_UP: label, SIZE: size } }),
      );
    const runs = Array.from({ length: Math.min(Number(flags.processes), 3) }, () =>
      rows.map(([label]) => timeOf(label)),
    );
    for (const [index, row] of rows.entries()) {
      const ratio = median(runs.map((times) => times[index] / times[0]));
      row.push(index === 0 ? `${Math.round(median(runs.map(([alone]) => alone)))} ms` : ratio.toFixed(2));
      if (size === SIZES.at(-1)) expectAtMost(`start-up with ${row[0]} and ${size} classes, over Nest's own`, ratio, 2);
    }
  }
  printTable(
    "CPU time of a process until it has started, with input classes that refer to each other, relative to Nest's own",
    [['', ...SIZES], ...rows],
  );
}
