// The colour functions of CSS Color 4, with literal components: no calc(), var() or relative colours.
const LONGEST = 200;
const CALL = /^([a-z]+)\(([^()]*)\)$/;
const QUANTITY = /^([+-]?(?:\d+|\d*\.\d+)(?:e[+-]?\d+)?)(%|[a-z]*)$/;
const COLOR_SPACE = /^\s*(?:srgb(?:-linear)?|display-p3(?:-linear)?|a98-rgb|prophoto-rgb|rec2020|xyz(?:-d50|-d65)?)\s/;

/** The least and the greatest value of a component, for each unit that it may have. */
type Ranges = ReadonlyMap<string, readonly [min: number, max: number]>;

function upTo(greatestNumber: number, greatestPercentage = 100): Ranges {
  return new Map([
    ['', [0, greatestNumber]],
    ['%', [0, greatestPercentage]],
  ]);
}

function unbounded(...units: string[]): Ranges {
  return new Map(units.map((unit) => [unit, [-Infinity, Infinity]]));
}

const CHANNEL = /* @__PURE__ */ upTo(255);
const PERCENTAGE = /* @__PURE__ */ upTo(100);
const FRACTION = /* @__PURE__ */ upTo(1);
const CHROMA = /* @__PURE__ */ upTo(Infinity, Infinity);
const AXIS = /* @__PURE__ */ unbounded('', '%');
const HUE = /* @__PURE__ */ unbounded('', 'deg', 'grad', 'rad', 'turn');

const COMPONENTS = /* @__PURE__ */ new Map([
  ['rgb', [CHANNEL, CHANNEL, CHANNEL]],
  ['hsl', [HUE, PERCENTAGE, PERCENTAGE]],
  ['hwb', [HUE, PERCENTAGE, PERCENTAGE]],
  ['lab', [PERCENTAGE, AXIS, AXIS]],
  ['lch', [PERCENTAGE, CHROMA, HUE]],
  ['oklab', [FRACTION, AXIS, AXIS]],
  ['oklch', [FRACTION, CHROMA, HUE]],
  ['color', [AXIS, AXIS, AXIS]],
]);

function isInRange(component: string, ranges: Ranges | undefined): boolean {
  const [, amount, unit = ''] = QUANTITY.exec(component) ?? [];
  const range = ranges?.get(unit);
  return range !== undefined && (component === 'none' || (Number(amount) >= range[0] && Number(amount) <= range[1]));
}

/** Splits `1, 2, 3, 0.5`. Only rgb() and hsl() have this older form, which lacks `none` and is strict about units. */
function commaComponents(model: string, list: string): string[] {
  const components = list.split(',').map((component) => component.trim());
  const [first, second, third] = components.map((component) => component.endsWith('%'));
  const unitsAgree = model === 'rgb' ? first === second && second === third : model === 'hsl' && second && third;
  return unitsAgree && !components.includes('none') ? components : [];
}

/** Splits `1 2 3 / 0.5`. A minifier leaves out the space after `%`. */
function spaceComponents(model: string, list: string): string[] {
  if (model === 'color' && !COLOR_SPACE.test(list)) return [];
  const [color = '', ...alpha] = list.split('/').map((part) => part.trim());
  const channels = (color.match(/[^\s%]+%?|%/g) ?? []).slice(model === 'color' ? 1 : 0);
  return channels.length === 3 ? [...channels, ...alpha] : [];
}

/**
 * Names the format of a colour function in lower-case ASCII. `rgba` and `hsla` are those with an alpha value, under
 * either name. A browser clamps a component that is out of range; here it is a mistake.
 */
export function colorFunctionFormat(text: string): string | undefined {
  const [, name = '', list = ''] = (text.length <= LONGEST && CALL.exec(text)) || [];
  const model = name === 'rgba' || name === 'hsla' ? name.slice(0, -1) : name;
  const channels = COMPONENTS.get(model);
  if (!channels) return undefined;
  const components = list.includes(',') ? commaComponents(model, list) : spaceComponents(model, list);
  const ranges = [...channels, FRACTION];
  if (components.length < 3 || !components.every((one, index) => isInRange(one, ranges[index]))) return undefined;
  return components.length === 4 && (model === 'rgb' || model === 'hsl') ? `${model}a` : model;
}
