/** Whether digits end in their Luhn check digit. */
export function passesLuhn(digits: string): boolean {
  let sum = 0;
  for (let index = digits.length - 1, doubled = false; index >= 0; index--, doubled = !doubled) {
    const value = (digits.charCodeAt(index) - 48) * (doubled ? 2 : 1);
    sum += value > 9 ? value - 9 : value;
  }
  return sum % 10 === 0;
}

/** The check of ISBN-10 and ISSN: weights fall to 1, and a final X stands for 10. */
export function passesMod11(digits: string): boolean {
  const weigh = (digit: string, index: number): number =>
    (digit === 'X' ? 10 : Number(digit)) * (digits.length - index);
  return [...digits].reduce((sum, digit, index) => sum + weigh(digit, index), 0) % 11 === 0;
}

/** The check of EAN-13, and so of ISBN-13. */
export function passesEan13(digits: string): boolean {
  return [...digits].reduce((sum, digit, index) => sum + Number(digit) * (index % 2 === 0 ? 1 : 3), 0) % 10 === 0;
}
