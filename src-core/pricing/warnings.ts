import { entry } from '../math/lists';
import { counted, firstFew } from '../refusal';
import { hasSeveralCurrencies, paysCoupons, type Trade } from '../trades/terms';
import type { CompiledBook, CompiledLeg } from './compile';
import { addOddTerms } from './odd-terms';

const isLive = ({ from, to }: CompiledLeg): boolean => to > from;

function couponLegs({ legs }: Trade): number {
  let count = 0;
  for (let i = 0; i < legs.length; i++) if (paysCoupons(legs[i])) count++;
  return count;
}

/** What a reader of this book's values should know about how they were made. */
export function bookWarnings(book: CompiledBook): string[] {
  const { layout, pairsWithoutBasis } = book.market;
  const warnings = [...pairsWithoutBasis].map(
    (pair) =>
      `${pair.name} has no forward points or basis quotes: ${pair.other} is discounted on its local curve, ` +
      'and the valuation carries no cross-currency basis.',
  );
  const remarks = new Map([...book.remarks].map(([text, ids]) => [text, [...ids]]));
  const loneLegs: string[] = [];
  const anchored = new Map<string, string[]>();
  book.trades.forEach(({ trade, legs, collateral }) => {
    const live = legs.every(isLive) ? legs : legs.filter(isLive);
    const odd: string[] = [];
    for (let i = 0; i < live.length; i++) addOddTerms(live[i].terms, layout.rules, odd);
    if (odd.length > 0) for (const text of new Set(odd)) entry(remarks, text, () => []).push(trade.id);
    if (couponLegs(trade) < 2 && live.some(({ terms }) => paysCoupons(terms))) loneLegs.push(trade.id);
    const isFallback =
      !trade.collateral && collateral !== 'USD' && hasSeveralCurrencies(live.map(({ terms }) => terms));
    if (isFallback && collateral === layout.defaultCollateral(live[0].terms.currency))
      entry(anchored, collateral, () => []).push(trade.id);
  });
  if (loneLegs.length > 0)
    warnings.push(`Only one leg pays coupons, so a row, a rate or an index may be missing: ${firstFew(loneLegs)}.`);
  for (const [text, ids] of remarks) warnings.push(`${text}: ${firstFew(ids)}.`);
  for (const [collateral, ids] of anchored) {
    warnings.push(
      `With no link to USD in the market, ${counted(ids.length, 'trade')} of two currencies took ${collateral} collateral.`,
    );
  }
  return warnings;
}
