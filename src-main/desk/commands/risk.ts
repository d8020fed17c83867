import * as z from 'zod';
import { INSTRUMENTS } from '../../../src-core/curves/quotes';
import { presentValues } from '../../../src-core/pricing/value';
import { Refusal } from '../../../src-core/refusal';
import { attributeChange } from '../../../src-core/risk/attribution';
import { quoteDeltas } from '../../../src-core/risk/deltas';
import { PAYMENT_PERIODS, paymentLadder } from '../../../src-core/risk/exposure';
import { readyScenarios } from '../../../src-core/risk/ready-scenarios';
import { shockedQuotes, type Scenario } from '../../../src-core/risk/scenario';
import { DEFAULT_VAR, valueAtRisk } from '../../../src-core/risk/value-at-risk';
import { comparisonWarnings } from '../../../src-core/valuation/comparison';
import { changeView } from '../../views/change';
import { withCreditStep } from '../../views/fair-value';
import {
  exposureView,
  ladderView,
  monthPaymentsView,
  paymentsView,
  scenarioView,
  valueAtRiskView,
} from '../../views/risk';
import { command } from '../command';
import { creditBetween } from '../credit-change';
import { earlierWarnings } from '../drift';
import * as field from '../fields';
import { describeScope, isInScope, isWholeBook, requireEach, scope, scoped, scopedForRisk } from '../scope';
import { since, source } from '../source';
import { Workspace } from '../workspace';
import { changeSettings } from './settings';

const shock = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('spot'), target: z.string(), size: field.number('percent', -99, 1000) }),
  z.object({
    kind: z.enum(['shift', 'twist', 'basis']),
    target: z.string(),
    size: field.number('bp', -10_000, 10_000),
  }),
  z.object({
    kind: z.literal('quote'),
    curve: z.string(),
    instrument: z.enum(INSTRUMENTS),
    tenor: z.string(),
    against: z.string().optional(),
    quote: field.number('plain'),
  }),
]);
const scenario = z.object({
  name: field.name,
  shocks: z.array(shock).max(100),
  pointsFollow: z.boolean().default(false),
});
const request = z.object({ source, scope });

function scenarioNamed(scenarios: Scenario[], name: string): Scenario {
  const found = scenarios.find((each) => each.name === name);
  if (!found) throw new Refusal(`There is no saved scenario "${name}".`);
  return found;
}

export const riskCommands = {
  'risk.ladder': command(request, async (input, context) => {
    const workspace = await Workspace.of(input.source, context);
    const { valuation, trades, frame } = scopedForRisk(workspace, input.scope);
    const deltas = quoteDeltas(valuation.built.calibration, valuation.book, trades);
    return workspace.present(
      frame({
        ...ladderView(deltas, valuation.inputs.today, workspace.currency),
        warnings: valuation.cautions(),
      }),
    );
  }),

  'risk.readyScenarios': command(z.object({ source }), async (input, context) => {
    const workspace = await Workspace.of(input.source, context);
    return readyScenarios(workspace.quotesOf(workspace.date).quotes, workspace.currency, workspace.rules);
  }),

  /** Scenarios spelled out, and saved ones by name. */
  'risk.whatIf': command(
    request.extend({
      scenarios: z.array(scenario).max(50).default([]),
      saved: z.array(field.name).max(50).default([]),
    }),
    async (input, context) => {
      const workspace = await Workspace.of(input.source, context);
      const { valuation, trades, values, frame } = scopedForRisk(workspace, input.scope);
      const { book, market, built, inputs } = valuation;
      const saved = input.saved.map((name) => scenarioNamed(context.session.settings().scenarios, name));
      const isTaken = (name: string): boolean => input.scenarios.some((each) => each.name === name);
      const scenarios = [
        ...input.scenarios,
        ...saved.map((each) => (isTaken(each.name) ? { ...each, name: `${each.name} (saved)` } : each)),
      ];
      if (scenarios.length === 0) throw new Refusal('Give a move or a saved scenario.');
      const outcomes = scenarios.map((each) => ({
        name: each.name,
        values: presentValues(book, built.calibration.recalibrate(shockedQuotes(inputs, market.layout, each)), trades),
      }));
      return workspace.present(
        frame(
          scenarioView(
            trades.map(({ trade }) => trade),
            values,
            outcomes,
            workspace.currency,
          ),
        ),
      );
    },
  ),

  'scenarios.save': command(
    scenario.refine(({ name }) => name !== '', { message: 'Give the scenario a name.', path: ['name'] }),
    (saved, { session }) =>
      changeSettings(session, `Saved the scenario ${saved.name}`, ({ scenarios }) => {
        const place = scenarios.findIndex(({ name }) => name === saved.name);
        return { scenarios: place < 0 ? [...scenarios, saved] : scenarios.with(place, saved) };
      }),
  ),

  'scenarios.remove': command(z.object({ name: field.name }), ({ name }, { session }) =>
    changeSettings(session, `Removed the scenario ${name}`, ({ scenarios }) => ({
      scenarios: scenarios.toSpliced(scenarios.indexOf(scenarioNamed(scenarios, name)), 1),
    })),
  ),

  'risk.change': command(request.extend({ since }), async (input, context) => {
    const workspace = await Workspace.of(input.source, context);
    const before = workspace.earlier(input.since);

    const [earlier, later] = [before, workspace].map((each) =>
      isWholeBook(input.scope)
        ? each.valuation()
        : each.valuationOf(each.holdings.trades().filter((trade) => isInScope(trade, input.scope))),
    );
    requireEach([...earlier.trades, ...later.trades], input.scope);
    const attribution = attributeChange(earlier, later, context.progress, workspace.quotesOfRun(before));
    const { credit, warnings: ofCredit } = creditBetween([before, earlier], [workspace, later]);
    const incomplete = earlier.failed + later.failed > 0;
    const warnings = [
      ...(incomplete ? ['The totals are incomplete: some trades could not be valued.'] : []),
      ...(isWholeBook(input.scope) ? earlierWarnings(before) : comparisonWarnings(earlier)),
      ...comparisonWarnings(later),
      ...attribution.warnings,
      ...ofCredit,
    ];
    return workspace.present({
      ...withCreditStep(
        changeView(attribution, earlier.date, later.date, workspace.currency),
        credit,
        workspace.currency,
      ),
      subtitle: `For ${describeScope(input.scope)}`,
      warnings,
      incomplete,
    });
  }),

  'risk.valueAtRisk': command(
    request.extend({
      confidencePercent: field.number('percent', 50, 99.99).default(DEFAULT_VAR.confidencePercent),
      scenarios: field.whole(1, 20_000).default(DEFAULT_VAR.scenarios),
      horizon: field.whole(1, 260).default(DEFAULT_VAR.horizon),
    }),
    async (input, context) => {
      const workspace = await Workspace.of(input.source, context);
      const { valuation, trades, frame } = scopedForRisk(workspace, input.scope);
      const history = workspace.history(input.scenarios + input.horizon);
      const result = valueAtRisk(valuation.built.calibration, valuation.book, trades, history, input, context.progress);
      return workspace.present(
        frame({ ...valueAtRiskView(result, input, workspace.currency), warnings: result.warnings }),
      );
    },
  ),

  'risk.payments': command(request.extend({ by: z.enum(PAYMENT_PERIODS).default('month') }), async (input, context) => {
    const workspace = await Workspace.of(input.source, context);
    const { cashFlows, frame } = scoped(workspace.valuation(), input.scope);
    return workspace.present(frame(paymentsView(paymentLadder(cashFlows(context.progress)), workspace.date, input.by)));
  }),

  /** The flows behind one row of the payment ladder. */
  'risk.paymentsOfMonth': command(
    request.extend({ month: z.string(), paidIn: field.currency }),
    async (input, context) => {
      const workspace = await Workspace.of(input.source, context);
      const { cashFlows, frame } = scoped(workspace.valuation(), input.scope);
      return workspace.present(frame(monthPaymentsView(cashFlows(context.progress), input.paidIn, input.month)));
    },
  ),

  'risk.exposure': command(request, async (input, context) => {
    const workspace = await Workspace.of(input.source, context);
    const { members, frame } = scoped(workspace.valuation(), input.scope);
    return workspace.present(frame(exposureView(members.trades, members.results, workspace.currency)));
  }),
};
