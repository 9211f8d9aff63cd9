/** `1 place`, `1,200 places`. */
export function plural(count: number, one: string, many = `${one}s`): string {
  return `${countText(count)} ${count === 1 ? one : many}`;
}

export function countText(count: number): string {
  return count.toLocaleString('en');
}
