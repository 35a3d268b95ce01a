// How values are written in a `Row`. The driver and the preview both use these, so that their cells compare equal.

/** `value` is the number times ten to the power of `scale`. */
export function formatExact(value: bigint, scale: number): string {
  if (value < 0n) return `-${formatExact(-value, scale)}`;
  if (scale === 0) return String(value);
  const digits = String(value).padStart(scale + 1, '0');
  return `${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** The fewest digits that give the same `real` back: 0.1, where its double would read 0.10000000149011612. */
export function formatReal(value: number): string {
  for (let digits = 1; digits <= 9; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) return String(rounded);
  }
  return String(value);
}

/** `+05:30`. */
export function formatOffset(minutes: number): string {
  const parts = [Math.floor(Math.abs(minutes) / 60), Math.abs(minutes) % 60];
  return (minutes < 0 ? '-' : '+') + parts.map((part) => String(part).padStart(2, '0')).join(':');
}
