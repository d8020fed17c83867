import * as z from 'zod';
import { firstFew, Refusal } from '../../../src-core/refusal';
import { diaryOf, fixedPaymentsOn, usualDiaryDays, type Diary } from '../../../src-core/risk/diary';
import { fromIso, type IsoDate } from '../../../src-core/time/date';
import type { Trade } from '../../../src-core/trades/terms';
import { VERSION } from '../../machine/environment';
import { printedView } from '../../report/printed-page';
import { diaryTable, diaryWarnings, noticeView } from '../../views/diary';
import { command, outputFile } from '../command';
import * as field from '../fields';
import { viewWithFindings } from '../findings';
import { source } from '../source';
import { Workspace } from '../workspace';

const lacking = (trade: string, error: string): Refusal => new Refusal(`The notice would lack ${trade}. ${error}`);

/** Up to the valuation date nothing is left to estimate, so the fixings must be there. */
function dueOn(workspace: Workspace, trades: Trade[], on: IsoDate): Omit<Diary, 'failed'> {
  const { date, rules, holdings } = workspace;
  const valuation = workspace.valuationOf(trades);
  if (on <= date) {
    const payments = trades.flatMap((trade) => {
      const fixed = fixedPaymentsOn(trade, on, rules, holdings.fixings());
      if (fixed instanceof Refusal) throw lacking(trade.id, fixed.message);
      return fixed;
    });
    return { payments, fixings: [] };
  }
  const { payments, fixings, failed } = diaryOf(valuation, fromIso(on) - fromIso(date));
  if (failed.length > 0) throw lacking(failed[0].trade, failed[0].error);
  return { payments: payments.filter((each) => each.date === on), fixings: fixings.filter((each) => each.date === on) };
}

export const diaryCommands = {
  'report.notice': command(z.object({ source, counterparty: field.name, on: field.date }), async (input, context) => {
    const workspace = await Workspace.of(input.source, context);
    const { holdings } = workspace;
    const { counterparty, on } = input;
    const trades = holdings.trades().filter((trade) => trade.counterparty === counterparty);
    if (trades.length === 0) {
      const names = [...new Set(holdings.trades().map((trade) => trade.counterparty))].filter(Boolean).sort();
      throw new Refusal(
        `No trade has the counterparty "${counterparty}". The book has ${firstFew(names, 8) || 'none'}.`,
      );
    }
    const due = dueOn(workspace, trades, on);
    const open = trades.find(({ id }) => due.payments.some(({ trade, flow }) => trade === id && flow.forecast));
    const lack = open && fixedPaymentsOn(open, on, workspace.rules, holdings.fixings());
    if (due.payments.length + due.fixings.length === 0)
      throw new Refusal(`Nothing is paid or fixed with ${counterparty} on ${on}.`);
    const document = viewWithFindings(
      workspace.present(noticeView(due, counterparty, on, lack instanceof Refusal ? lack.message : undefined)),
      context,
    );
    const html = printedView(
      document,
      [],
      ['Checked by, date', 'Released by, date'],
      `${holdings.identity} · Swapbook ${VERSION}`,
    );
    return { ...outputFile(`Notice ${counterparty} ${on}.html`, html), html, document };
  }),

  'risk.diary': command(z.object({ source, days: field.whole(1, 3660).optional() }), async (input, context) => {
    const workspace = await Workspace.of(input.source, context);
    const days = input.days ?? usualDiaryDays(workspace.date);
    const diary = diaryOf(workspace.valuation(), days);
    const warnings = diaryWarnings(diary);
    return workspace.present({
      title: 'Payments and fixings',
      tables: [diaryTable(diary, days)],
      warnings,
      incomplete: warnings.length > 0,
    });
  }),
};
