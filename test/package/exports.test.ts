import { join } from 'node:path';
import ts from 'typescript';
import manifest from '../../package.json';
import { createCatalogue } from '../../src/constraints/catalogue';
import { decoratorName } from '../../src/decorators/names';

const constraints = [...createCatalogue().values()];
const builders = constraints.map(({ name }) => name);
const decorators = constraints.filter(({ onlyInside }) => !onlyInside).map(({ name }) => decoratorName(name));

/** Every built-in constraint has its builder and its decorator, without being listed below. */
const FROM_CATALOGUE = {
  './engine': builders,
  './form/checks': builders,
  './nestjs': decorators,
  './type-graphql': decorators,
};

/** Values and types. A name that was released stays, so a line here only ever grows. */
const EXPORTS = {
  '.': `
    DeclarationError InputValidator ValidationOptions ValidationResult Violation applyValidation constraintTypeDefs createConstraintTypeDefs
    defineConstraint defineTransform explainErrors loaderLookup sequence toJsonSchema validationPlugin
    validatorFor violationError withConstraints ValidationEvent addWarnings skippedOf warningsOf`,
  './class-validator': 'classValidator',
  './client': `
    FieldErrors UnknownFieldViolation Violation ViolationAt isPassedDryRun readViolations readWarnings toFieldErrors`,
  './codegen': 'plugin printSchemaWithRules',
  './engine': `
    Callback CheckTools CompiledCheck Constraint DeclarationError Findings GroupProvider Groups Locale Lookup
    Mapping Problem Rule Validator ValidatorOptions Violation all atLeastOneOf base64 bic blank callback
    cardScheme choice cidr collection contains count country createValidator cssColor currency date dateTime
    defineConstraint defineTransform divisibleBy email endsWith equalTo exists expression file future greaterThan
    greaterThanOrEqual hostname iban identicalTo image ip isFalse isNull isTrue isbn isin issn json language
    length lessThan lessThanOrEqual loaderLookup locale luhn macAddress negative negativeOrZero noSuspiciousCharacters
    notBlank notCompromisedPassword notContains notEqualTo notIdenticalTo notNull notTaken optional
    passwordStrength past phone positive positiveOrZero present range ref regex required sequence sequentially
    slug startsWith switchOn time timezone type ulid unique url uuid valid week when wordCount`,
  './envelop': 'useValidation',
  './form': 'FormOptions FormSchema TypeSpec createFormSchema createPlainFormSchema',
  './form/checks': '',
  './form/plan': `
    afterSiblings alternatives among besideDefault check checkByMeaning collection condition conditionalNotationOf dependentFields depthLimit elements
    fields hidingOthers htmlEmail imported inGroups inOrder inputForm insteadOfDefault nested notationOf once operationForm readUnknown
    matching referring sameAs switchOn transforms typeTest unlessOversized when whenSurroundings withArithmetic withComparisons withNotation withSurroundings within worded
    passes skipIf warning`,
  './locales/de': 'de',
  './locales/es': 'es',
  './locales/fr': 'fr',
  './locales/zh': 'zh',
  './mapping': 'loadMapping mappingFromData parseMapping',
  './nestjs':
    'GroupProvider GroupSequence RulesOf Stored Validate VerdictModule VerdictModuleOptions VerdictPipe VerdictPipeOptions createDecorator',
  './opentelemetry': 'openTelemetry',
  './pothos': 'default',
  './type-graphql': `
    All AtLeastOneOf Base64 Bic Blank Callback CardScheme Choice Cidr Collection Contains Count Country CssColor
    Currency DateTime DivisibleBy Email EndsWith EqualTo Exists Expression Future GreaterThan GreaterThanOrEqual
    GroupProvider GroupSequence RulesOf Stored Hostname Iban IdenticalTo InRange Ip IsDate IsFalse IsFile IsImage IsNull IsTrue
    Isbn Isin Issn Json Language Length LessThan LessThanOrEqual Locale Luhn MacAddress Negative NegativeOrZero
    NoSuspiciousCharacters NotBlank NotCompromisedPassword NotContains NotEqualTo NotIdenticalTo NotNull
    NotTaken PasswordStrength Past Phone Positive PositiveOrZero Present Regex Sequentially Slug StartsWith
    SwitchOn Time Timezone Type Ulid Unique Url Uuid Valid Validate Week When WordCount buildValidatedSchema
    createDecorator mappingOf`,
};

test('each entry point exports these names and no others', () => {
  const entries = Object.keys(manifest.exports).filter((entry) => !/\.(json|graphql)$/.test(entry));
  const fileOf = (entry) => join(__dirname, '../../src', entry === '.' ? 'index.ts' : `entries/${entry}.ts`);
  const program = ts.createProgram(entries.map(fileOf), { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const namesOf = (entry) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(fileOf(entry))))
      .map(({ name }) => name);
  expect(entries.map((entry) => [entry, namesOf(entry).sort()])).toStrictEqual(
    Object.entries(EXPORTS).map(([entry, names]) => [
      entry,
      [...new Set([...(names.match(/\S+/g) ?? []), ...(FROM_CATALOGUE[entry] ?? [])])].sort(),
    ]),
  );
}, 60_000);
