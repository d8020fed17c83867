import * as z from 'zod';
import { crossSpot } from '../../../src-core/curves/market';
import { legAtPar, parLevel } from '../../../src-core/pricing/par';
import { attempt, firstFew, Refusal } from '../../../src-core/refusal';
import { fromIso, yearsBetween } from '../../../src-core/time/date';
import type { Trade } from '../../../src-core/trades/terms';
import { compileOptions } from '../../../src-core/valuation/valuation';
import { calendarDate } from '../../contract/format';
import type { View } from '../../contract/view';
import { TYPED } from '../../layouts/cells/sheet-reader';
import { cleanText } from '../../layouts/cells/text';
import { tradeRows } from '../../layouts/trade-rows';
import { differences } from '../../store/audit';
import { Book } from '../../store/book';
import { hedgesAt } from '../../store/hedges';
import { addTradeVersions, mapTradesAt, tradeVersions, type TradeVersion } from '../../store/trades';
import { blotterRow, blotterView } from '../../views/blotter';
import { parView } from '../../views/par';
import { present } from '../../views/present';
import { tradeView } from '../../views/trade';
import { command } from '../command';
import * as field from '../fields';
import { listed } from '../findings';
import { holdingsOf, tradeNamed } from '../holdings';
import { source } from '../source';
import { readTicket, requireTrade, ticket, ticketOf, withCell, type Ticket } from '../ticket';
import { findingsWithoutMarket } from '../without-market';
import { Workspace } from '../workspace';

/** The trade's latest version, which must be the one that the user was looking at. */
function currentVersion(book: Book, id: string, seen?: number): TradeVersion {
  const current = tradeVersions(book, id).at(-1);
  if (!current) throw new Refusal(`There is no trade "${id}".`);
  if (seen !== undefined && seen !== current.version) {
    throw new Refusal(
      `${id} has changed since you opened version ${seen}: it is now at version ${current.version}. Nothing was saved. Open it again to see the change.`,
    );
  }
  return current;
}

function valued(workspace: Workspace, trade: Trade): View {
  const valuation = workspace.valuationOf([trade]);
  if (valuation.results.length === 0)
    throw new Refusal(`The trade is dealt after ${workspace.date}, so that valuation leaves it out.`);
  const [detail] = valuation.cashFlows();
  const parts = tradeView(detail, valuation.market, workspace.currency);
  return workspace.present({ ...parts, warnings: [...(parts.warnings ?? []), ...valuation.remarks()] });
}

/** Enough decimals of a rate or a spread that rounding it moves the value by less than a tenth of a cent, in any of the trade's currencies. */
function decimalsFor({ legs }: Trade, isSpread: boolean): number {
  const sizes = legs.map(
    (leg) => leg.notional * Math.max(1, yearsBetween(fromIso('start' in leg ? leg.start : leg.end), fromIso(leg.end))),
  );
  const ofPercent = Math.min(14, Math.max(8, Math.ceil(Math.log10(Math.max(...sizes))) + 3));
  return isSpread ? ofPercent - 2 : ofPercent;
}

/** The level that makes the trade fair. While the other leg's rate is still blank, the one that puts this leg at par. */
function solve(
  workspace: Workspace,
  legs: Ticket,
  leg: number,
): { column: 'rate' | 'spread' | 'notional'; level: number } {
  const { kind } = legs[leg];
  const target = kind === 'floating' ? 'spread' : kind === 'payment' ? 'notional' : 'rate';
  const blanks = legs.flatMap((other, i) =>
    i !== leg && other.kind === 'fixed' && !other.cells.rate?.trim() ? i : [],
  );
  const filled = blanks.reduce(
    (all, i) => withCell(all, i, 'rate', '0'),
    withCell(legs, leg, target, kind === 'payment' ? '1000000' : '0'),
  );
  const trade = requireTrade(filled, workspace.date, workspace.rules);
  const { market, inputs, book } = workspace.valuationOf([{ ...trade, tradeDate: undefined }]);
  const options = { ...compileOptions(inputs), reportingCurrency: trade.legs[leg].currency };
  const level =
    blanks.length > 0
      ? legAtPar({ ...trade, collateral: book.trades[0].collateral }, leg, market, options)
      : parLevel(trade, leg, market, options);
  const decimals =
    kind === 'payment'
      ? workspace.rules.currency(trade.legs[leg].currency).decimals
      : decimalsFor(trade, kind === 'floating');
  return { column: target, level: +level.toFixed(decimals) };
}

const onLeg = z
  .object({ source, legs: ticket, leg: z.number().int().min(0) })
  .refine(({ legs, leg }) => leg < legs.length, 'There is no such leg.');

export const tradeCommands = {
  'trades.list': command(z.object({ date: field.date.optional() }), ({ date = calendarDate() }, { session }) => {
    const rules = session.rules();
    return present(rules, blotterView(mapTradesAt(session.book(), (each) => blotterRow(each, date, rules))));
  }),

  'trades.open': command(z.object({ trade: field.name }), ({ trade: id }, { session }) => {
    const { trade, version, cancelled } = currentVersion(session.book(), id);
    return { legs: ticketOf(trade), version, cancelled };
  }),

  'trades.detail': command(z.object({ source, trade: field.name }), async (input, context) => {
    const workspace = await Workspace.of(input.source, context);
    return valued(workspace, tradeNamed(workspace.holdings, input.trade));
  }),

  /** `version` is the one being amended, or 0 for a new trade. Problems come back beside their fields. */
  'trades.save': command(
    z.object({ legs: ticket, version: z.number().int().min(0), date: field.date.optional() }),
    ({ legs, version, date = calendarDate() }, { session }) => {
      const book = session.book();
      const { trade, problems } = readTicket(legs, date, session.rules());
      const refuseName = (message: string): void => void problems.push({ leg: 0, column: 'trade', message });
      if (!cleanText(legs[0].cells.trade ?? '')) refuseName('Give the trade a name.');
      if (!trade || problems.length > 0) return { problems };
      book.write(version === 0 ? 'Booked on the ticket' : 'Amended on the ticket', (change) => {
        if (version === 0 && tradeVersions(book, trade.id).length > 0)
          return refuseName('The book already has a trade of this name.');
        const current = version === 0 ? undefined : currentVersion(book, trade.id, version);
        if (!current || current.cancelled || differences(current.trade, trade).length > 0)
          addTradeVersions(book, change(), [trade]);
      });
      return { problems };
    },
  ),

  'trades.cancel': command(
    z.object({ trade: field.name, version: field.whole(1).optional() }),
    ({ trade: id, version }, { session }) => {
      const book = session.book();
      book.write('Cancelled a trade', (change) => {
        const current = currentVersion(book, id, version);
        if (!current.cancelled) addTradeVersions(book, change(), [current.trade], true);
      });
      const hedges = hedgesAt(book).flatMap(({ name, trade }) => (trade === id ? name : []));
      const orphans = hedges.length > 0 ? ` Remove its hedge too, or no month can close: ${firstFew(hedges)}.` : '';
      return `Cancelled ${id}. Its versions are kept.${orphans}`;
    },
  ),

  'trades.par': command(z.object({ source, trade: field.name, leg: field.whole(1) }), async (input, context) => {
    const workspace = await Workspace.of(input.source, context);
    const legs = ticketOf(tradeNamed(workspace.holdings, input.trade));
    if (input.leg > legs.length) throw new Refusal(`${input.trade} has no leg ${input.leg}.`);
    const { column: key, level } = solve(workspace, legs, input.leg - 1);
    return workspace.present(parView(input.trade, input.leg, key, level));
  }),

  /** The ticket as it stands: its problems, the terms that the conventions fill in, and its value. */
  'ticket.price': command(z.object({ source, legs: ticket }), async ({ source: choice, legs }, context) => {
    const holdings = await holdingsOf(choice, context);
    const date = choice.date ?? holdings.dates.at(-1) ?? calendarDate();
    const { trade, problems } = readTicket(legs, date, holdings.rules);
    // Conventions show before the amounts are typed, too.
    const sketch = legs.map((leg) => ({
      ...leg,
      cells: { ...leg.cells, notional: '1', ...(leg.kind === 'fixed' || leg.kind === 'fra' ? { rate: '0' } : {}) },
    }));
    const completed = trade ?? readTicket(sketch, date, holdings.rules).trade;
    const view = trade && attempt(() => valued(new Workspace(holdings, context, choice), trade));
    return {
      problems,
      defaults: completed ? tradeRows(completed) : [],
      view: view instanceof Refusal ? undefined : view,
      findings: trade && view instanceof Refusal ? listed(findingsWithoutMarket(holdings, [trade]), context) : [],
      unvalued: view instanceof Refusal ? view.message : undefined,
    };
  }),

  'ticket.solve': command(onLeg, async (input, context) =>
    solve(await Workspace.of(input.source, context), input.legs, input.leg),
  ),

  /** The leg's notional that equals the other currency's at spot. */
  'ticket.size': command(onLeg, async ({ source: choice, legs, leg }, context) => {
    const workspace = await Workspace.of(choice, context);
    const { currency = '' } = legs[leg].cells;
    const other = legs.find(({ cells }) => cells.currency !== currency && cells.notional?.trim())?.cells;
    if (!other) throw new Refusal('Type the other currency’s notional first.');
    const amount =
      TYPED.number(cleanText(other.notional ?? ''), 'amount', 0) *
      crossSpot(workspace.built().market, other.currency ?? '', currency);
    return +amount.toFixed(workspace.rules.currency(currency).decimals);
  }),
};
