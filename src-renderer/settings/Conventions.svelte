<script lang="ts">
  import { DAY_COUNTS, FREQUENCIES, type Row } from '../../src-main/contract';
  import ActionForm from '../components/ActionForm.svelte';
  import Field from '../components/Field.svelte';
  import { filledIn, half } from '../components/fields';
  import QueryResult from '../components/QueryResult.svelte';
  import { ask, type InputOf } from '../desk/client';
  import { Query } from '../desk/query.svelte';
  import { draftOf } from './drafts.svelte';

  const CALENDAR = {
    name: 'calendar',
    label: 'Calendar',
    placeholder: 'such as THBA',
    hint: 'A new name makes a calendar that closes at weekends; then import a file of its holidays.',
  };
  const FIXED_LEG = [
    half('fixedFrequency', 'Fixed leg pays', { options: FREQUENCIES.slice(0, -1) }),
    half('fixedDayCount', 'Fixed day count', { options: DAY_COUNTS }),
  ];
  const FORMS = {
    currency: [
      { name: 'name', label: 'Currency', placeholder: 'such as THB' },
      CALENDAR,
      half('decimals', 'Decimals'),
      half('fxSpotLag', 'FX spot lag'),
      ...FIXED_LEG,
      half('pip', 'Pip'),
    ],
    index: [
      {
        name: 'name',
        label: 'Index',
        placeholder: 'such as THB-BIBOR-3M',
        hint: 'Without a tenor it is an overnight index.',
      },
      CALENDAR,
      half('dayCount', 'Day count', { options: ['ACT/360', 'ACT/365F'] }),
      half('spotLag', 'Spot lag'),
      ...FIXED_LEG,
      half('payLag', 'Swap’s pay lag'),
    ],
    projection: [
      {
        name: 'name',
        label: 'Index',
        placeholder: 'such as USD-TERMSOFR-3M',
        hint: 'Used where the market has no curve for it.',
      },
      half('from', 'From the curve', { placeholder: 'USD-SOFR' }),
      half('spread', 'Plus (bp)', { placeholder: '0' }),
    ],
    holiday: [
      CALENDAR,
      half('date', 'Date', { placeholder: 'YYYY-MM-DD' }),
      half('state', 'It is', { options: ['closed', 'open'] }),
    ],
  };

  const draft = draftOf('conventions', {
    kind: 'currency',
    decimals: '2',
    fxSpotLag: '2',
    pip: '0.0001',
    fixedFrequency: '1Y',
    fixedDayCount: 'ACT/365F',
    dayCount: 'ACT/360',
    spotLag: '2',
    payLag: '0',
    state: 'closed',
  });
  const kind = $derived(draft.values.kind as keyof typeof FORMS);
  let shown = $state({ calendar: 'EUTA', year: String(new Date().getFullYear()) });
  const conventions = new Query('conventions.view', () => filledIn(shown));

  async function submit(): Promise<string> {
    const input = filledIn(draft.values);
    if (kind === 'currency') return ask('conventions.saveCurrency', input as InputOf<'conventions.saveCurrency'>);
    if (kind === 'index') return ask('conventions.saveIndex', input as InputOf<'conventions.saveIndex'>);
    if (kind === 'projection') return ask('conventions.saveProjection', input as InputOf<'conventions.saveProjection'>);
    return ask('conventions.saveHoliday', { calendar: input.calendar, date: input.date, open: input.state === 'open' });
  }

  /** Brings a row into the form, to be changed. */
  function edit(row: Row): void {
    if ('description' in row) return void (shown.calendar = String(row.name));
    draft.values = {
      ...draft.values,
      calendar: shown.calendar,
      ...Object.fromEntries(Object.entries(row).map(([key, value]) => [key, String(value)])),
      kind: 'pip' in row ? 'currency' : 'state' in row ? 'holiday' : 'index',
    };
  }
</script>

<div class="split fill" style:--form="290px">
  <div class="stack scrolls">
    <Field
      label="Add or change"
      options={{ currency: 'a currency', index: 'an index', projection: 'an index’s projection', holiday: 'a holiday' }}
      value={kind}
      oninput={(text) => draft.choose('kind', text)}
    />
    <ActionForm title="The {kind}" fields={FORMS[kind]} bind:values={draft.values} button="Save {kind}" {submit} />
    <p class="quiet">Open a row to change it. Booked trades keep their terms, and saved runs their conventions.</p>
  </div>
  <div class="stack">
    <div class="row">
      <label>
        List the holidays of <input
          size="10"
          value={shown.calendar}
          onchange={(event) => (shown.calendar = event.currentTarget.value)}
        />
      </label>
      <label>
        in the year <input size="5" value={shown.year} onchange={(event) => (shown.year = event.currentTarget.value)} />
      </label>
    </div>
    <QueryResult query={conventions} onopen={edit} />
  </div>
</div>
