/** Ascending market dates as a list offers them: the last of each month, then the others, both from the latest back. */
export function lastOfMonthsFirst(dates: string[]): [lasts: string[], others: string[]] {
  const isLast = (date: string, i: number): boolean => !dates[i + 1]?.startsWith(date.slice(0, 7));
  return [dates.filter(isLast).reverse(), dates.filter((date, i) => !isLast(date, i)).reverse()];
}
