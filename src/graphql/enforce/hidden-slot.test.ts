import { createHiddenSlot } from './hidden-slot';

test.each([
  ['an object', {}],
  ['one without a prototype', Object.create(null)],
  ['a frozen one', Object.freeze({})],
])('%s keeps the latest value of each slot, and shows none', (_kind, holder) => {
  const [slot, other] = [createHiddenSlot(), createHiddenSlot()];
  slot.set(holder, 1);
  slot.set(holder, 2);
  expect([slot.get(holder), other.get(holder), Reflect.ownKeys(holder)]).toEqual([2, undefined, []]);
  expect([slot.get({ ...holder }), slot.get(Object.create(holder)), slot.get(undefined)]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});
