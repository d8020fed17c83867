import * as z from 'zod';
import type { Rulebook } from '../../../src-core/conventions/rulebook';
import { Refusal } from '../../../src-core/refusal';
import { fromIso, type Day, type IsoDate } from '../../../src-core/time/date';
import type { Trade } from '../../../src-core/trades/terms';
import { checkConfirmation, type LegCheck } from '../../../src-core/valuation/confirmation/check';
import type { CheckInputs } from '../../../src-core/valuation/confirmation/rows';
import { calendarDate } from '../../contract/format';
import type { View } from '../../contract/view';
import { Reading, refusalOf } from '../../import/reading';
import { readSchedule } from '../../import/schedule/read-schedule';
import { sizesOf } from '../../import/schedule/sizes';
import type { TradeRow } from '../../layouts/trade-columns';
import { confirmationView } from '../../views/confirmation';
import { cellChanges, diagnosisOf } from '../../views/confirmation-diagnosis';
import { present } from '../../views/present';
import { command, type Context } from '../command';
import * as field from '../fields';
import { holdingsOf, tradeNamed, type Holdings } from '../holdings';
import { source } from '../source';
import { consultFixings } from '../stored-findings';
import { readTicket, requireTrade, ticket, withCell, type Ticket } from '../ticket';

const request = z.object({
  source,
  file: field.file,
  read: field.readOptions.optional(),
  leg: field.whole(1).optional(),
});

/** A schedule is not tied to a valuation date, so by default every fixing that we have counts as known. */
function latestDay(holdings: Holdings): Day {
  let latest = Math.max(fromIso(calendarDate()), fromIso(holdings.dates.at(-1) ?? calendarDate()));
  for (const days of holdings.fixings().values()) for (const day of days.keys()) latest = Math.max(latest, day);
  return latest;
}

async function check(
  trade: Trade,
  { file, read, leg }: z.output<typeof request>,
  { holdings, today, progress }: { holdings: Holdings; today: Day; progress: Context['progress'] },
): Promise<{ reading: Reading; checks: LegCheck[]; view: (tells: boolean) => View }> {
  if (leg !== undefined && leg > trade.legs.length) throw new Refusal(`The trade has no leg ${leg}.`);
  const { rules, settings } = holdings;
  const inputs: CheckInputs = { today, rules, fixings: holdings.fixings(), progress };
  const reading = new Reading(rules, read);
  const theirs = await readSchedule(file, reading, sizesOf(trade, inputs));
  const checks = reading.problems.length > 0 ? [] : checkConfirmation(trade, theirs, inputs, leg && leg - 1);
  const view = (tells: boolean): View => {
    const parts = confirmationView(trade, checks, inputs, tells);
    const warnings = [
      ...(parts.warnings ?? []),
      ...holdings.findings.map(({ cause, correction = '' }) => `${cause} ${correction}`.trim()),
    ];
    return present(rules, {
      ...parts,
      warnings,
      inputNotes: [...holdings.notes, ...reading.notes],
      notice: settings.notice,
    });
  };
  return { reading, checks, view };
}

/** The cells that turn a ticket's leg into `wanted`'s. An end typed as 5Y would follow a new start, so it is pinned too. */
function cellsFor(legs: Ticket, leg: number, wanted: Trade, date: IsoDate, rules: Rulebook): TradeRow {
  const cells: TradeRow = {};
  let typed = legs;
  for (let round = 0; round < 3; round++) {
    const { trade } = readTicket(typed, date, rules);
    for (const { column, to } of trade ? cellChanges(trade, wanted, leg) : []) {
      // On a new ticket these two take the market's practice when blank.
      cells[column] = to === '' && (column === 'rate_rounding' || column === 'compounding') ? 'none' : to;
      typed = withCell(typed, leg, column, cells[column]);
    }
  }
  return cells;
}

export const confirmationCommands = {
  'valuation.checkConfirmation': command(request.extend({ trade: field.name }), async (input, context) => {
    const holdings = await holdingsOf(input.source, context);
    const trade = tradeNamed(holdings, input.trade);
    consultFixings(
      holdings,
      trade.legs.flatMap((leg) => ('index' in leg ? leg.index : [])),
      context,
      trade,
    );
    const date = holdings.run?.date ?? input.source.date;
    const today = date === undefined ? latestDay(holdings) : fromIso(date);
    const { reading, view } = await check(trade, input, { holdings, today, progress: context.progress });
    if (reading.problems.length > 0) throw refusalOf(reading.problems);
    return view(true);
  }),

  /** The same for a ticket. A doubt comes back as a question, and each cause with the cells that would mend it. */
  'valuation.checkTicket': command(request.extend({ legs: ticket }), async (input, context) => {
    const holdings = await holdingsOf(input.source, context);
    const { rules } = holdings;
    const date = input.source.date ?? holdings.dates.at(-1) ?? calendarDate();
    const trade = requireTrade(input.legs, date, rules);
    const { reading, checks, view } = await check(trade, input, {
      holdings,
      today: latestDay(holdings),
      progress: context.progress,
    });
    const questions = reading.problems.flatMap(({ question, message }) => (question ? { ...question, message } : []));
    if (questions.length > 0) return { questions, diagnoses: [] };
    if (reading.problems.length > 0) throw refusalOf(reading.problems);
    const diagnoses = checks
      .filter(({ differences }) => differences.length > 0)
      .map((each) => {
        const diagnosis = diagnosisOf(trade, each, rules);
        const cells = each.causes.map((cause) => cellsFor(input.legs, each.leg, cause.trade, date, rules));
        return {
          ...diagnosis,
          leg: each.leg,
          causes: diagnosis.causes.map(({ text }, i) => ({ text, cells: cells[i] })),
        };
      });
    return { questions, diagnoses, view: view(false) };
  }),
};
