import type { Journal } from '../../../src-core/accounting/journal';
import { isValued } from '../../../src-core/pricing/value';
import { counted, firstFew } from '../../../src-core/refusal';
import type { Attribution } from '../../../src-core/risk/attribution';
import { CAUSES } from '../../../src-core/risk/causes';
import type { IsoDate } from '../../../src-core/time/date';
import type { BankComparison } from '../../../src-core/valuation/bank-check';
import type { Step, StepKey } from '../../contract/close';
import { formatNumber } from '../../contract/format';
import type { ListedFinding } from '../../contract/view';
import type { SignOff } from '../../store/closes';
import type { RunSummary } from '../../store/runs';
import { staleRateTexts } from '../../views/journal';
import type { Workspace } from '../workspace';

/** Done if nothing is outstanding. */
function step(key: StepKey, items: string[], outstanding: string, done: string): Step {
  return items.length > 0
    ? { key, state: 'to do', detail: outstanding, items }
    : { key, state: 'done', detail: done, items };
}

export const unused = (key: StepKey, detail: string): Step => ({ key, state: 'not used', detail, items: [] });

/** A sign-off holds for as long as the same things are outstanding. */
export function signed(open: Step, signOff?: SignOff): Step {
  if (open.state !== 'to do' || open.canStand === false) return open;
  const holds = signOff && open.items.every((item) => signOff.items.includes(item));
  return holds
    ? { ...open, state: 'done', detail: `${open.detail} Signed off: ${signOff.reason}` }
    : { ...open, canStand: true };
}

const isMissingFixing = ({ error }: { error: string }): boolean => error.includes('Missing fixing');

/** A figure that is missing must be mended. One that rests on less than it should may be signed off. */
export function marketStep(workspace: Workspace, earlier?: Workspace, journal?: Journal): Step {
  const { results, inputs } = workspace.valuation();
  const failed = results.filter((result) => 'error' in result);
  const parties = workspace.hasCredit && failed.length === 0 ? workspace.credit().counterparties : [];
  const unbooked = failed.length === 0 ? (journal?.failed.filter(isMissingFixing) ?? []) : [];
  const unadjusted = parties.flatMap(({ party, error }) => (error ? `${party.name}: ${error}` : []));
  const lacks = [
    failed.length > 0 ? `${counted(failed.length, 'trade')} cannot be valued.` : [],
    unadjusted.length > 0 ? `Credit adjustments are missing for ${counted(unadjusted.length, 'counterparty')}.` : [],
    unbooked.length > 0 ? `The cash of ${counted(unbooked.length, 'trade')} lacks fixings.` : [],
  ];
  const missing = [...[...failed, ...unbooked].map(({ trade, error }) => `${trade}: ${error}`), ...unadjusted];
  const lostCredit =
    earlier?.hasCredit && !workspace.hasCredit
      ? [`Without them there is no CVA or DVA, and the journal reverses those of ${earlier.date}.`]
      : [];
  const stale = journal ? staleRateTexts(journal) : [];
  const doubts = [
    lostCredit.length > 0 ? 'The market has no credit curves, and the last close had.' : [],
    stale.length > 0 ? 'Some cash is converted at an earlier day’s rate.' : [],
  ];
  const found = step(
    'market',
    [...missing, ...lostCredit, ...stale],
    [...lacks, ...doubts].flat().join(' '),
    `${counted(results.filter(isValued).length, 'trade')} valued on ${counted(inputs.quotes.length, 'quote')}.`,
  );
  return missing.length > 0 ? { ...found, canStand: false } : found;
}

export interface Restated {
  date: IsoDate;
  findings: ListedFinding[];
}

export function findingsStep(findings: ListedFinding[], alteration?: string, restated?: Restated): Step {
  const [open, earlier] = [findings, restated?.findings ?? []].map((some) => some.filter(({ accepted }) => !accepted));
  if (restated && earlier.length > 0 && open.length === 0 && !alteration) {
    const detail = `The market of ${restated.date}, which this period starts from, has ${counted(earlier.length, 'finding')}.`;
    return {
      ...step(
        'findings',
        earlier.map(({ cause }) => cause),
        detail,
        '',
      ),
      date: restated.date,
    };
  }
  return step(
    'findings',
    [...(alteration ? [alteration] : []), ...open.map(({ cause }) => cause)],
    alteration ? 'The book was altered by another program.' : `${counted(open.length, 'finding')} to mend or accept.`,
    findings.length > 0 ? `${counted(findings.length, 'finding')} accepted.` : 'The checks find nothing.',
  );
}

/** Of the `live` trades' counterparties, the `usual` gave figures for the last close, and are waited for. */
export function bankStep(rows: BankComparison[], live: string[], usual: string[]): Step {
  const silent = live.filter((name) => rows.every(({ counterparty }) => counterparty !== name));
  const absent = silent.filter((name) => usual.includes(name));
  if (rows.length + absent.length === 0)
    return unused('bank', 'Drop a bank’s valuations on the window to have them checked.');
  const [differing, unchecked] = ['differs', 'unchecked'].map((status) => rows.filter((row) => row.status === status));
  const gap = ({ difference, currency }: BankComparison): string =>
    difference === undefined ? '' : `${currency} ${formatNumber(difference, 0)} apart. `;
  const open = [
    absent.length > 0 ? `No figures yet from ${firstFew(absent)}.` : [],
    differing.length > 0 ? `Beyond the tolerance: ${counted(differing.length, 'trade')}.` : [],
    unchecked.length > 0 ? `Not checked: ${counted(unchecked.length, 'line')}.` : [],
  ];
  return step(
    'bank',
    [
      ...absent.map((name) => `${name} has given no figures.`),
      ...[...differing, ...unchecked].map((row) => `${row.trade}: ${gap(row)}${row.remark}`),
    ],
    open.flat().join(' '),
    `${firstFew([...new Set(rows.map(({ counterparty }) => counterparty))])}: ${counted(rows.length, 'figure')} within the tolerance.${silent.length > 0 ? ` There are none from ${firstFew(silent)}.` : ''}`,
  );
}

export function changeStep({ before, after, parts, trades }: Attribution, since: IsoDate, currency: string): Step {
  const amount = (value: number): string => `${currency} ${formatNumber(value, 0)}`;
  const unexplained = trades.filter((row) => CAUSES.unexplained in row.parts);
  const [largest] = parts.toSorted((a, b) => Math.abs(b.amount) - Math.abs(a.amount));
  const cause =
    largest && Math.abs(largest.amount) >= 0.5
      ? ` The largest cause is ${largest.cause}: ${amount(largest.amount)}.`
      : '';
  return step(
    'change',
    unexplained.map(
      ({ trade }) => `${trade} fails on one of the two dates or between them, so its change has no cause.`,
    ),
    `The change of ${counted(unexplained.length, 'trade')} since ${since} is not explained.`,
    `The value moved by ${amount(after - before)} since ${since}.${cause}`,
  );
}

/** `start` is the locked run that the period starts from, if there is one. */
export function journalsStep(
  { lines, failed, since }: Journal,
  orphans: string[],
  currency: string,
  start?: RunSummary,
): Step {
  const corrections = lines.filter(({ isCorrection }) => isCorrection).length;
  const items = [...failed.map(({ trade, error }) => `${trade}: ${error}`), ...orphans];
  if (items.length > 0) {
    const detail = `They leave out ${counted(items.length, failed.length > 0 ? 'trade' : 'hedge')}.`;
    return { ...step('journals', items, detail, ''), canStand: false };
  }
  const opening = start ? '' : ' The ledger must hold that date’s balances already.';
  return step(
    'journals',
    start && start.currency !== currency
      ? [
          `Trades with no hedge have no opening balance in ${currency}. Move theirs in the ledger, or go back to ${start.currency}.`,
        ]
      : [],
    `They are in ${currency}, and do not continue those of ${since} in ${start?.currency}.`,
    `${counted(lines.length, 'line')} since ${since}, in balance.${corrections > 0 ? ` Of them, ${corrections} correct that close.` : opening}`,
  );
}

export function lockedStep(run: RunSummary | undefined, isSent: boolean): Step {
  if (!run) return { key: 'locked', state: 'to do', detail: 'No run is locked on this date.', items: [] };
  const locked = `Run ${run.id}${run.label && `, “${run.label}”,`} is locked`;
  return isSent
    ? { key: 'locked', state: 'done', detail: `${locked}, and its pack is written.`, items: [] }
    : { key: 'locked', state: 'to do', detail: `${locked}. Its pack is not written yet.`, items: [] };
}
