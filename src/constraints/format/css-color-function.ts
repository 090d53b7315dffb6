const LONGEST = 200;
const CALL = /^(rgb|hsl)(a?)\(([\d\s.,/%deg]*)\)$/;
const QUANTITY = /^(\d+|\d*\.\d+)(%|deg|)$/;

/** The highest value of a component, by its unit. */
type Scale = Readonly<Record<string, number>>;

const CHANNEL: Scale = { '': 255, '%': 100 };
const HUE: Scale = { '': 360, deg: 360 };
const PERCENTAGE: Scale = { '%': 100 };
const ALPHA: Scale = { '': 1, '%': 100 };

function fits(component: string, scale: Scale | undefined): boolean {
  const [, amount, unit = ''] = QUANTITY.exec(component) ?? [];
  return Number(amount) <= (scale?.[unit] ?? -1);
}

/** Splits `1, 2, 3, 0.5` or `1 2 3 / 0.5`. */
function componentsOf(list: string): string[] {
  if (list.includes(',')) return list.split(',').map((component) => component.trim());
  const [color = '', ...alpha] = list.split('/').map((part) => part.trim());
  const channels = color.split(/\s+/);
  return channels.length === 3 ? [...channels, ...alpha] : [];
}

/**
 * Names the format of a lower-case ASCII colour function: `rgb` or `hsl`, followed by `a` if it has an alpha value.
 * A browser clamps a component that is out of range; here it is a mistake.
 */
export function colorFunctionFormat(text: string): string | undefined {
  const call = text.length <= LONGEST && CALL.exec(text);
  if (!call) return undefined;
  const [, model, namesAlpha, list = ''] = call;
  const components = componentsOf(list);
  const scales = model === 'rgb' ? [CHANNEL, CHANNEL, CHANNEL, ALPHA] : [HUE, PERCENTAGE, PERCENTAGE, ALPHA];
  if (components.length < (namesAlpha ? 4 : 3)) return undefined;
  if (!components.every((component, index) => fits(component, scales[index]))) return undefined;
  return components.length === 4 ? `${model}a` : model;
}
