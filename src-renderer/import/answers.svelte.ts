import { AS_TRADES, type ListedSheet, type ReadOptions } from '../../src-main/contract';
import { filledIn, titled } from '../components/fields';
import type { OutputOf } from '../desk/client';

interface Asked {
  label: string;
  /** Titles by value; without any, the answer is typed. */
  options?: Record<string, string>;
  /** Whether the answer is one of the file's options, or an entry of its columns. */
  into: 'options' | 'columns';
}

const ASKS: Record<string, string | undefined> = {
  dateOrder: 'Dates are written',
  decimal: 'The decimal mark is a',
  encoding: 'The text’s encoding',
  party: 'We are',
  calendar: 'The holidays are of (centre)',
  date: 'The figures’ date',
  side: 'A positive value of the bank’s is',
  basis: 'The bank’s values are',
};
const ABOUT: Record<string, string | undefined> = {
  curve: 'The curve is',
  instrument: 'The quotes are',
  index: 'The fixings are of',
};

/** The choices made for some files, and the questions met so far, which stay in view once answered. */
export class Answers {
  given = $state<Record<Asked['into'], Record<string, string>>>({ options: {}, columns: {} });
  asked = $state<Record<string, Asked>>({});
  sheets = $state.raw<ListedSheet[]>([]);
  readonly read: ReadOptions = $derived({ ...filledIn(this.given.options), columns: filledIn(this.given.columns) });

  constructor(private readonly isOneFile: boolean) {}

  /** A second question on one subject, such as the instrument after the curve, adds its choices to the first's. */
  private ask(subject: string, label: string, choices: Record<string, string>): void {
    const earlier = this.asked[subject];
    this.asked[subject] = {
      label: earlier?.label ?? label,
      options: { ...choices, ...earlier?.options },
      into: 'columns',
    };
  }

  meet({ questions, unknownColumns, sheets }: OutputOf<'import.preview'>): void {
    this.sheets = sheets;
    for (const { option, choices, subject, isPart } of questions.flatMap(({ question }) => question ?? [])) {
      if (subject === undefined || (option === 'instrument' && !isPart)) {
        const options = choices.length > 0 ? { '': 'Choose…', ...titled(choices) } : undefined;
        this.asked[option] = { label: ASKS[option] ?? ABOUT[option] ?? option, options, into: 'options' };
      } else if (option === 'confirm') {
        this.ask(subject, `Read the ${subject} tickers as said below?`, {
          '': 'Choose…',
          confirm: 'Yes, from now on',
          ignore: 'No, leave them out',
        });
      } else {
        const label = this.isOneFile && !isPart ? (ABOUT[option] ?? option) : `Read “${subject}” as`;
        this.ask(subject, label, { '': 'Choose…', ...titled(choices), ignore: 'leave it out' });
      }
    }
    for (const { heading, choices } of unknownColumns) {
      const what = sheets.find(({ subject }) => subject === heading)?.title;
      if (choices.includes('percent')) {
        this.ask(heading, 'The rates are in', { '': 'Choose…', decimal: 'decimals', percent: 'percent' });
        continue;
      }
      if (choices.includes(AS_TRADES)) {
        this.ask(heading, `Read “${heading}” as`, { '': 'Choose…', ...titled(choices), ignore: 'leave it out' });
        continue;
      }
      const label = what ? `Read the sheet “${what}” as` : `Read the column “${heading}” as`;
      this.ask(heading, label, { '': 'not read', ...titled(['ignore', ...choices]) });
    }
  }

  pick({ subject }: ListedSheet, isPicked: boolean): void {
    this.given.columns[subject] = isPicked ? 'read' : 'ignore';
  }
}
