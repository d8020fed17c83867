import type { Finding, Scene } from '../../src-core/checks/finding';
import { marketFindings, tradeFindings, withTrades } from '../../src-core/checks/findings';
import { fromIso } from '../../src-core/time/date';
import type { Trade } from '../../src-core/trades/terms';
import { calendarDate } from '../contract/format';
import type { Holdings } from './holdings';

/** What the checks can tell before there is any market: of all the holdings, or of `some` trades. */
export function findingsWithoutMarket(holdings: Holdings, some?: Trade[]): Finding[] {
  const { rules } = holdings;
  const scene: Scene = {
    today: fromIso(calendarDate()),
    quotes: [],
    rules,
    fixings: holdings.fixings(),
    trades: holdings.trades(),
  };
  return some
    ? tradeFindings(withTrades(scene, some), some, [])
    : [...marketFindings(scene), ...tradeFindings(scene, scene.trades, [])];
}
