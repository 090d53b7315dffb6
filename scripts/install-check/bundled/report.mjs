// What each program of this folder prints: one line for each verdict, warning and refusal to start.
import { graphql } from 'graphql';

export const report = (title, outcome) => console.log(`${title}: ${JSON.stringify(outcome)}`);

export const warningsAs = (title) => (message) => report(`${title} warns`, message);

export async function ask(title, schema, source) {
  const { data, errors = [] } = await graphql({ schema, source, contextValue: {} });
  const describe = ({ message, extensions }) =>
    extensions.violations?.map((one) => `${one.propertyPath} ${one.code} ${one.message}`) ?? message;
  report(title, errors.length > 0 ? errors.flatMap(describe) : data);
}

export async function tryToStart(title, start) {
  try {
    await start();
    report(title, 'starts');
  } catch (error) {
    report(title, `${error.name} ${error.message}`);
  }
}

/** Applies decorators to a property, as TypeScript would. */
export function decorate(target, property, type, ...decorators) {
  Reflect.defineMetadata('design:type', type, target.prototype, property);
  for (const decorator of decorators.reverse()) decorator(target.prototype, property);
}

/** Applies decorators to a method with one parameter, as TypeScript would. */
export function decorateMethod(target, method, parameterType, ofParameter, ofMethod) {
  Reflect.defineMetadata('design:paramtypes', [parameterType], target.prototype, method);
  ofParameter(target.prototype, method, 0);
  ofMethod(target.prototype, method, Object.getOwnPropertyDescriptor(target.prototype, method));
}
