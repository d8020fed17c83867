<script lang="ts">
  import { onMount } from 'svelte';
  import { column, INSTRUMENTS, isIsoDate, toned, type Row } from '../../src-main/contract';
  import Field from '../components/Field.svelte';
  import { focusFirst } from '../components/focus';
  import Grid from '../components/grid/Grid.svelte';
  import Remarks from '../components/Remarks.svelte';
  import { app } from '../desk/app.svelte';
  import { ask, DeskError } from '../desk/client';
  import { Query } from '../desk/query.svelte';
  import { editing, type Edit } from './editing.svelte';

  let { edit }: { edit: Edit } = $props();
  let dateError = $state<string>();

  const FIELDS = [
    column('curve', 'Curve'),
    column('instrument', 'Instrument'),
    column('tenor', 'Tenor'),
    column('quote', 'Quote', 'general'),
    column('against', 'Against (basis)'),
    column('convexity', 'Convexity (bp)', 'general'),
  ];
  const isBlank = (row: Row): boolean => FIELDS.every(({ key }) => !row[key]);

  const typed = $derived(
    edit.rows.map((row) => Object.fromEntries(FIELDS.map(({ key }) => [key, String(row[key] ?? '')]))),
  );
  const checks = new Query(
    'valuation.checkQuotes',
    () => (isIsoDate(editing.date) ? { date: editing.date, rows: typed } : undefined),
    true,
  );
  const remarks = $derived(checks.value ?? []);
  const shown = $derived(
    edit.rows.map((row, i) => ({ ...row, problem: row.problem || remarks.find((each) => each.row === i)?.message })),
  );

  // The button that opened the editor has gone, and the focus with it. A tab that leads back here keeps it.
  onMount(() => {
    if (document.activeElement === document.body)
      focusFirst(document.querySelector('main'), editing.date ? '[role=grid]' : 'input');
  });

  function onedit(covered: Row[], left: number, block: string[][]): void {
    const edited = (row: Row, cells: string[]): Row => ({
      ...row,
      problem: '',
      ...Object.fromEntries(
        cells.slice(0, Math.max(0, FIELDS.length - left)).map((text, i) => [FIELDS[left + i].key, text.trim()]),
      ),
    });
    const rows = edit.rows.map((row, i) =>
      covered.includes(shown[i]) ? edited(row, block[covered.indexOf(shown[i])]) : row,
    );
    rows.push(...block.slice(covered.length).map((cells) => edited({}, cells)));
    editing.edit = { ...edit, rows: isBlank(rows[rows.length - 1]) ? rows : [...rows, {}] };
  }

  async function save(): Promise<string | void> {
    const { problems, date } = await ask('market.save', { date: editing.date, change: edit.change, rows: typed });
    if (problems.length > 0) {
      editing.edit = {
        ...edit,
        rows: edit.rows.map((row, i) => ({ ...row, problem: problems.find((problem) => problem.row === i)?.message })),
      };
      throw new DeskError({
        kind: 'refusal',
        message: `Nothing was saved. The Problem column says what is wrong with ${problems.length === 1 ? 'row' : 'rows'} ${problems
          .slice(0, 8)
          .map(({ row }) => row + 1)
          .join(', ')}${problems.length > 8 ? ' and more' : ''}.`,
      });
    }
    app.chosenDate = date;
    editing.edit = undefined;
    return `Saved the market of ${date}.`;
  }

  function submit(): void {
    dateError = undefined;
    void app.act('Saving', () =>
      save().catch((error: unknown) => {
        dateError = error instanceof DeskError ? error.failure.fields?.date : undefined;
        if (!dateError) throw error;
      }),
    );
  }
</script>

<Grid
  table={{
    key: 'quotes',
    title: 'Quotes being edited',
    columns: [...FIELDS, toned(column('problem', 'Problem'), 'alert')],
    rows: shown,
  }}
  widths={[180, 100, 85, 100, 150, 115, 360]}
  decimals={{}}
  {onedit}
>
  <h2>Market of</h2>
  <Field
    label="Market date"
    bare
    placeholder="YYYY-MM-DD"
    readonly={edit.change > 0}
    value={editing.date}
    error={dateError}
    oninput={(text) => (editing.date = text)}
  />
  <button type="button" class="primary" onclick={submit}>Save market</button>
  {#if edit.rows.some((row) => row.problem && !row.quote)}
    <button
      type="button"
      onclick={() => (editing.edit = { ...edit, rows: [...edit.rows.filter((row) => row.quote), {}] })}
    >
      Leave out rows with no quote
    </button>
  {/if}
  <button type="button" onclick={() => (editing.edit = undefined)}>Close without saving</button>
</Grid>
<Remarks warnings={[...new Set(remarks.map(({ message }) => message))]} />
<p class="quiet">
  Type into a cell or paste a block from Excel; the last row adds a quote, and clearing a row removes it. A curve is an
  index (USD-SOFR), a currency (EUR), a pair (EURUSD) or a party’s credit (credit:NAME, credit:own). Instruments: {INSTRUMENTS.join(
    ', ',
  )}. Rates and FX volatilities are in percent; basis, credit spreads and rate volatilities in bp; points in pips.
</p>
