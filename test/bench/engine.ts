import { Calibration } from '../../src-core/calibration/calibration';
import { fitCurve } from '../../src-core/fitting/fitted-market';
import { median } from '../../src-core/math/statistics';
import { presentValues } from '../../src-core/pricing/value';
import { quoteDeltas } from '../../src-core/risk/deltas';
import { valueAtRisk } from '../../src-core/risk/value-at-risk';
import { fromIso } from '../../src-core/time/date';
import { marketOf, read, valueOf } from '../support/core';
import { CASES, readText } from '../support/files';

/** The median time of `work` in seconds. `prepare` is not timed. */
export function timed(runs, work, prepare = () => undefined) {
  const times = Array.from({ length: runs }, () => {
    const prepared = prepare();
    const start = performance.now();
    work(prepared);
    return (performance.now() - start) / 1000;
  });
  return median(times);
}

export async function measureEngine(folder, historyCsv) {
  const valuation = valueOf(
    await read(['trades.csv', 'market.csv', 'fixings.csv'].map((name) => readText(folder, name))),
  );
  const { book, market, inputs } = valuation;
  if (valuation.failed > 0) throw new Error(valuation.warnings().join('\n'));
  const { quotes } = await read([historyCsv]);
  const history = [...Map.groupBy(quotes, ({ date }) => date)].map(([date, rows]) => ({
    today: fromIso(date),
    quotes: rows,
  }));
  // A fresh calibration each time, so that its Jacobian is part of what is timed.
  const calibrate = () => new Calibration(inputs);
  const options = { confidencePercent: 99, scenarios: 500, horizon: 1 };
  function scenarios(calibration) {
    if (valueAtRisk(calibration, book, book.trades, history, options).outcomes.length !== 500)
      throw new Error('Not every scenario was valued.');
  }
  return {
    flows: book.flowCount,
    total: valuation.total,
    reprice: timed(51, () => presentValues(book, market)),
    ladder: timed(11, (calibration) => quoteDeltas(calibration, book), calibrate),
    scenarios: timed(3, scenarios, calibrate),
  };
}

/** The slowest of the three Svensson fits of 2012-11-14, each timed once, the first of them cold. */
export async function measureFit() {
  const { quotes } = await read([readText(CASES, 'eur-2012-2013/market-2012-11-14.csv')]);
  const { calibration } = marketOf(quotes, { singleCurve: true });
  return Math.max(
    ...[...calibration.equations.keys()].map((name) => timed(1, () => fitCurve(calibration, name, 'svensson'))),
  );
}
