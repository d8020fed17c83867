import {
  bookOption,
  listOf,
  option,
  repeatable,
  scopeOptions,
  sinceOf,
  sinceOptions,
  UsageError,
  type Flags,
} from '../options';
import { showing, telling, type CliCommand } from '../terminal';

const inScope = ({ counterparty, book, trade }: Flags): object => ({ scope: { counterparty, book, trade } });
const onTrades = (...more: ReturnType<typeof option>[]): Pick<CliCommand, 'needs' | 'options'> => ({
  needs: ['trades', 'market'],
  options: [...more, ...scopeOptions()],
});

/** `EURUSD=5`, or a bare `5` for every curve. */
function shocksOf(flags: Flags): object[] {
  const split = (text: string): [string, string] =>
    text.includes('=') ? [text.slice(0, text.indexOf('=')), text.slice(text.indexOf('=') + 1)] : ['all', text];
  const moves = ['spot', 'shift', 'twist', 'basis'].flatMap((kind) =>
    listOf(flags[kind])
      .map(split)
      .map(([target, size]) => ({ kind, target: /^all$/i.test(target) ? 'all' : target.toUpperCase(), size })),
  );
  const edits = listOf(flags.quote)
    .map(split)
    .map(([name, quote]) => {
      const [curve, instrument, tenor = '', against] = name.split(':');
      if (!instrument)
        throw new UsageError('--quote takes CURVE:INSTRUMENT:TENOR=VALUE, such as USD-SOFR:swap:5Y=3.9.');
      return { kind: 'quote', curve, instrument, tenor, against, quote };
    });
  return [...moves, ...edits];
}

export const RISK_COMMANDS: CliCommand[] = [
  { usage: 'risk', summary: 'the sensitivity to every quote', ...onTrades(), ...showing('risk.ladder', inScope) },
  {
    usage: 'what-if',
    summary: 'revalue under moved quotes; the stored market stays as it is',
    workbook: true,
    ...onTrades(
      repeatable('--spot <pair=percent>', 'move a spot rate'),
      repeatable('--shift <curve=bp>', 'shift a curve, a currency’s curves, or "all"'),
      repeatable('--twist <curve=bp>', 'steepen 10 years against 2'),
      repeatable('--basis <pair=bp>', 'move the cross-currency basis'),
      repeatable('--quote <curve:instrument:tenor=value>', 'set one quote'),
      option('--points-follow', 'move FX points with the rates and the basis'),
      repeatable('--scenario <name>', 'a scenario saved in the book'),
      option('--save <name>', 'save these moves in the book as a scenario'),
    ),
    async run(terminal, flags, { source }) {
      const shocks = shocksOf(flags);
      if (shocks.length === 0 && (flags.save || !flags.scenario))
        throw new UsageError('Give a move, such as --spot EURUSD=5, or a saved --scenario.');
      const scenario = { name: flags.save ?? 'These moves', shocks, pointsFollow: flags.pointsFollow };

      const request = {
        source,
        ...inScope(flags),
        scenarios: shocks.length > 0 ? [scenario] : [],
        saved: flags.scenario,
      };
      const view = await terminal.ask('risk.whatIf', request);
      if (flags.save) terminal.remark(await terminal.ask('scenarios.save', scenario));
      await terminal.show(view);
    },
  },
  {
    usage: 'remove-scenario <name>',
    summary: 'remove a saved scenario',
    options: [bookOption()],
    ...telling('scenarios.remove', ([name]) => ({ name })),
  },
  {
    usage: 'explain',
    summary: 'split the change in value since an earlier run or date by cause',
    ...onTrades(...sinceOptions()),
    ...showing('risk.change', (flags) => ({ ...inScope(flags), since: sinceOf(flags) ?? {} })),
  },
  {
    usage: 'var',
    summary: 'historical value at risk and expected shortfall',
    ...onTrades(
      option('--confidence <percent>', 'default: 99'),
      option('--scenarios <n>', 'the most recent so many moves (default: 500)'),
      option('--horizon <n>', 'markets that a move spans (default: 1)'),
    ),
    ...showing('risk.valueAtRisk', (flags) => ({ ...inScope(flags), confidencePercent: flags.confidence })),
  },
  {
    usage: 'payments',
    summary: 'future payments by currency and month',
    ...onTrades(),
    ...showing('risk.payments', inScope),
  },
  { usage: 'exposure', summary: 'net exposure by counterparty', ...onTrades(), ...showing('risk.exposure', inScope) },
];
