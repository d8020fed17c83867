import type { AdjustedResult } from '../../src-core/credit/results';
import { HALF_A_CENT } from '../../src-core/math/money';
import { isValued } from '../../src-core/pricing/value';
import { counted, firstFew } from '../../src-core/refusal';
import { comparisonWarnings } from '../../src-core/valuation/comparison';
import { correctionsSince } from '../../src-core/valuation/corrections';
import { VERSION } from '../machine/environment';
import type { Run } from '../store/runs';
import { alteredText } from '../store/verify';
import { creditWarnings } from '../views/credit';
import type { Workspace } from './workspace';

/** The trades whose saved figure the pinned inputs no longer give, and those that only one side has. */
export function driftFromSaved(workspace: Workspace): string[] {
  const byTrade = (results: readonly AdjustedResult[]): Map<string, AdjustedResult> =>
    new Map(results.map((result) => [result.trade, result]));
  if (!workspace.holdings.run) return [];
  const [saved, fresh] = [byTrade(workspace.holdings.run.results), byTrade(workspace.results())];
  const gap = (then?: number, now?: number): number => (then === now ? 0 : Math.abs((then ?? NaN) - (now ?? NaN)));
  const isSame = (then?: AdjustedResult, now?: AdjustedResult): boolean =>
    then !== undefined &&
    now !== undefined &&
    gap(then.cva, now.cva) + gap(then.dva, now.dva) < HALF_A_CENT &&
    (isValued(then) && isValued(now)
      ? Math.abs(then.value - now.value) + Math.abs(then.accrued - now.accrued) < HALF_A_CENT
      : isValued(then) === isValued(now));
  return [...new Set([...saved.keys(), ...fresh.keys()])].filter((id) => !isSame(saved.get(id), fresh.get(id)));
}

/** A run's total and counts follow from its results. This holds even for one that was saved before the book had a chain. */
function inconsistency({ id, results, total, trades, failed }: Run): string | undefined {
  const values = results.filter(isValued).map(({ value }) => value);
  const sum = values.reduce((a, b) => a + b, 0);
  const rounding = 1e-12 * values.reduce((size, value) => size + Math.abs(value), 0);
  const altered = `The book was altered by another program. Run ${id}`;
  if (results.length !== trades || trades - values.length !== failed)
    return `${altered} was saved with ${counted(trades, 'trade')}, ${trades - failed} valued, and holds ${counted(results.length, 'result')}, ${values.length} valued.`;
  return Math.abs(sum - total) < HALF_A_CENT + rounding
    ? undefined
    : `${altered} has a total of ${total.toFixed(2)}, and its results sum to ${sum.toFixed(2)}.`;
}

/** What another program has done to the book that a workspace reads, if anything. */
export function alterationOf({ holdings: { verdict, run } }: Workspace): string | undefined {
  return (verdict && alteredText(verdict())) ?? (run && inconsistency(run));
}

export function warningsOf(workspace: Workspace): string[] {
  const { run: saved, verdict } = workspace.holdings;
  if (!saved)
    return [...workspace.valuation().warnings(), ...(workspace.hasCredit ? creditWarnings(workspace.credit()) : [])];
  const drift = driftFromSaved(workspace);
  const altered = alterationOf(workspace);
  const differ = `The pinned inputs no longer give the saved figures of ${firstFew(drift)}.`;
  if (altered) return [altered, ...(drift.length > 0 ? [differ] : []), ...saved.warnings];
  if (drift.length === 0) return saved.warnings;
  if (saved.product === VERSION) return [`${differ} This same release saved them.`, ...saved.warnings];
  const drifted = new Set(drift);
  const moved = workspace.valuationOf(workspace.valuation().trades.filter(({ id }) => drifted.has(id)));
  const corrections = correctionsSince(saved.product, moved);
  const { sealedAt, head } = verdict?.() ?? {};
  const isOlderThanChain = !head || (sealedAt !== undefined && saved.at.slice(0, 19).replace('T', ' ') <= sealedAt);
  const warning =
    corrections.length === 0 && isOlderThanChain
      ? `${differ} No correction since Swapbook ${saved.product} accounts for it, so the book may have been altered before it had a chain.`
      : `Swapbook ${VERSION} values ${firstFew(drift)} otherwise than ${saved.product} did when the run was saved.`;
  return [`${warning} Cash flows, risk and reports use today’s figures.`, ...corrections, ...saved.warnings];
}

/** What a reader of a change should know of the valuation that it starts from. */
export function earlierWarnings(earlier: Workspace): string[] {
  const drift = driftFromSaved(earlier);
  const restated = `The change starts from today’s figures for run ${earlier.holdings.run?.id}, which differ from the saved ones for ${firstFew(drift)}.`;
  return [...comparisonWarnings(earlier.valuation()), ...(drift.length > 0 ? [restated] : [])];
}
